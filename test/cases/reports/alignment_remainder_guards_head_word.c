/* A head word is loaded for a misaligned offset and merged under an
 * equivalent test. */
#include "case.h"

static void write_at(unsigned offset, const unsigned *memory) {
  unsigned head;
  unsigned aligned = offset & ~3u;
  if (offset % 4 != 0)
    head = memory[offset / 4];
  sink(aligned);
#if BUG
  if (offset != 0)
#else
  if (aligned != offset)
#endif
    sink(head); // uninit
}

int main(void) {
  static const unsigned memory[4] = {1, 2, 3, 4};
  unsigned word = input() & 3;
  unsigned byte = input() & 3;
  write_at(word * 4 + byte, memory);
  return 0;
}
