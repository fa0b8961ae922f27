/* A loop loads every word of a block; rounds read them through a table. */
#include "case.h"
#include <stdint.h>

static const unsigned char schedule[2][8] = {{0, 1, 2, 3, 4, 5, 6, 7},
                                             {6, 2, 7, 0, 5, 3, 1, 4}};

static void compress(const unsigned char *block) {
  uint16_t words[8];
#if BUG
  for (int i = 0; i < 7; i++)
#else
  for (int i = 0; i < 8; i++)
#endif
    words[i] = block[2 * i] | block[2 * i + 1] << 8;
  for (int round = 0; round < 2; round++)
    for (int i = 0; i < 8; i++)
      sink(words[schedule[round][i]]); // uninit
}

int main(void) {
  unsigned char block[16] = {input()};
  compress(block);
  return 0;
}
