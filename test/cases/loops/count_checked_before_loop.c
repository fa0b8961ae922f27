/* An earlier check makes the loop run, so its last value exists. */
#include "case.h"

static int last_sample(int count) {
  int sample;
  if (count < (BUG ? 0 : 1) || count > 100)
    return -1;
  for (int i = 0; i < count; i++)
    sample = i * 3;
  return sample; // uninit
}

int main(void) {
  sink(last_sample(input())); // uninit
  return 0;
}
