/* The last group of a base-64 text has fewer than four digits. */
#include "case.h"

static void decode(const char *text) {
  unsigned char quad[4];
  int have = 0;
  for (; *text && *text != '='; text++) {
    quad[have++] = *text & 63;
    if (have == 4) {
      sink(quad[0] << 18 | quad[1] << 12 | quad[2] << 6 | quad[3]);
      have = 0;
    }
  }
  if (have >= 2) {
    sink(quad[0] << 2 | quad[1] >> 4);
#if !BUG
    if (have == 2)
      return;
#endif
    sink(quad[1] << 4 | quad[2] >> 2); // uninit
  }
}

int main(void) {
  static const char *const texts[] = {"QQ==", "QUI=", "QUJD", ""};
  decode(texts[input()]);
  return 0;
}
