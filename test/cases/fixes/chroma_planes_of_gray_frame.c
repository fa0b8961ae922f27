/* Strides are computed for the planes that a format has, but the crop step
 * visits three. */
#include "case.h"

struct frame {
  int planes, stride[3], offset[3];
};

static int frame_layout(struct frame *f, int gray, int width) {
  if (width <= 0)
    return -1;
  f->planes = gray ? 1 : 3;
  for (int p = 0; p < f->planes; p++) {
    f->stride[p] = p ? (width + 1) / 2 : width;
    f->offset[p] = p * 4096;
  }
  return 0;
}

static void crop_top(const struct frame *f, int rows) {
#if BUG
  int planes = 3;
#else
  int planes = f->planes;
#endif
  for (int p = 0; p < planes; p++)
    sink(f->offset[p] + (p ? rows / 2 : rows) * f->stride[p]); // uninit
}

int main(void) {
  struct frame f;
  int gray = input() == 0;
  if (frame_layout(&f, gray, 16 * input()))
    return 1;
  crop_top(&f, 4);
  return 0;
}
