/* Each step runs only while the status is zero, so the last sees all outputs.
 */
#include "case.h"

static int get_length(int *length) {
  if (input() == 1)
    return -1;
  *length = 12;
  return 0;
}

static int get_tag(int length, int *tag) {
  if (input() == 1)
    return -2;
  *tag = length + 4;
  return 0;
}

static int check_policy(void) { return input() == 1 ? -3 : 0; }

int main(void) {
  int length, tag;
  int ret = get_length(&length);
  if (ret == 0)
    ret = get_tag(length, &tag);
#if !BUG
  if (ret == 0)
#endif
    ret = check_policy();
  if (ret == 0)
    sink(tag); // uninit
  return ret;
}
