/* A block reader reports success for a hole without clearing the buffer. */
#include "blocks.h"
#include "case.h"

int main(void) {
  unsigned char block[32];
  if (read_block(input(), block, sizeof block) < 0)
    return 1;
  if (block[0] == 0x7f) // uninit
    sink(1);
  return 0;
}
