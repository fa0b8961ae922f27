/* The read is in a nodebug function of immintrin.h, and the finding gets no
 * line. */
#include "case.h"
#include <immintrin.h>

int main(void) {
  float lanes[4];
#if !BUG
  lanes[0] = 1;
#endif
  sink((long)_mm_cvtss_f32(_mm_loadu_ps(lanes))); // uninit
  return 0;
}
