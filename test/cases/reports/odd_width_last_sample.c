/* An upsampler emits pairs and forgets the last sample of an odd width. */
#include "case.h"

static void upsample(short *out, const short *in, int width) {
  int i;
  for (i = 0; i < width / 2; i++) {
    out[2 * i] = in[i];
    out[2 * i + 1] = (in[i] + in[i + 1]) / 2;
  }
#if !BUG
  if (width & 1)
    out[width - 1] = in[i];
#endif
}

int main(void) {
  static const short in[8] = {3, 5, 9, 4};
  short out[16];
  int width = 4 + input();
  upsample(out, in, width);
  for (int x = 0; x < width; x++)
    sink(out[x]); // uninit
  return 0;
}
