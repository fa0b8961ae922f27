/* A callee cannot set an error that it is not pointed at. */
#include "case.h"
#include <stddef.h>
static void convert(int *error) {
  if (input() == 1 && error)
    *error = 1;
}
static void measure(int *length, int careful) {
  int error = 0;
  convert(careful ? &error : NULL);
  if (!error)
    *length = 1;
}
int main(void) {
  int length;
  measure(&length, BUG);
  sink(length); // uninit
  return 0;
}
