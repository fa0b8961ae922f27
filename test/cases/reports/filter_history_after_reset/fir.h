#ifndef FIR_H
#define FIR_H

struct fir {
  int order;
  int history[8];
};

void fir_init(struct fir *f, int order);
void fir_set_order(struct fir *f, int order);
int fir_step(struct fir *f, int x);

#endif
