/* An option's pointer is set together with a length that starts at zero. */
#include "case.h"

static void emit(const char *bytes, int length) { sink(bytes[length - 1]); }

int main(void) {
  const char *cookie;
  int cookie_length = 0;
  for (int left = 2; left > 0; left--) {
    switch (input()) {
    case 1:
      cookie = "abcd";
      cookie_length = 4;
      break;
    case 2:
#if !BUG
      cookie = "xy";
#endif
      cookie_length = 2;
      break;
    default:
      break;
    }
  }
  if (cookie_length > 0)
    emit(cookie, cookie_length); // uninit
  return 0;
}
