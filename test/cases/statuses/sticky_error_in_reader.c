/* A reader remembers its failure, and the caller asks once at the end. */
#include "case.h"

struct reader {
  int left;
  int failed;
};

static void take(struct reader *reader, int *value) {
  if (reader->left <= 0) {
    reader->failed = 1;
    return;
  }
  reader->left--;
  *value = 6;
}

int main(void) {
  struct reader reader = {input(), 0};
  int tag, length;
  take(&reader, &tag);
#if BUG
  if (reader.failed)
    return 1;
  take(&reader, &length);
#else
  take(&reader, &length);
  if (reader.failed)
    return 1;
#endif
  sink(tag);
  sink(length); // uninit
  return 0;
}
