/* Changing a filter's order exposes history taps that were never cleared. */
#include "case.h"
#include "fir.h"

int main(void) {
  struct fir f;
  fir_init(&f, 2);
  if (input())
    fir_set_order(&f, 4);
  sink(fir_step(&f, input()));
  return 0;
}
