/* A getter fails for an option that this build lacks, and writes nothing. The
 * library has a body only for confirming. */
#include "case.h"

int curl_easy_getinfo(void *transfer, int what, ...);

#ifdef __has_feature
#if __has_feature(memory_sanitizer)
#include <stdarg.h>
int curl_easy_getinfo(void *transfer, int what, ...) {
  va_list outputs;
  if (input() == 3)
    return 48;
  va_start(outputs, what);
  *va_arg(outputs, long *) = 200;
  va_end(outputs);
  return 0;
}
#endif
#endif

int main(void) {
  long status;
#if BUG
  curl_easy_getinfo(0, 0x200002, &status);
#else
  if (curl_easy_getinfo(0, 0x200002, &status) != 0)
    return 1;
#endif
  sink(status); // uninit
  return 0;
}
