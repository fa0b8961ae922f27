#include "fir.h"

void fir_init(struct fir *f, int order) {
  f->order = order;
  for (int i = 0; i < order; i++)
    f->history[i] = 0;
}

void fir_set_order(struct fir *f, int order) {
#if !BUG
  for (int i = f->order; i < order; i++)
    f->history[i] = 0;
#endif
  f->order = order;
}

int fir_step(struct fir *f, int x) {
  int active = 0;
  for (int i = 0; i < f->order; i++)
    if (f->history[i] > 0) // uninit
      active++;
  f->history[0] = x;
  return active;
}
