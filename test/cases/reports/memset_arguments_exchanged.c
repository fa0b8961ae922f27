/* A histogram is cleared with the value and the length exchanged. */
#include "case.h"
#include <stdlib.h>
#include <string.h>

static void count(int *bins, int nbins, int samples) {
  size_t bytes = nbins * sizeof *bins;
  int empty = 0;
#if BUG
  memset(bins, bytes, empty);
#else
  memset(bins, empty, bytes);
#endif
  for (int i = 0; i < samples; i++) {
    int b = input() % nbins;
    if (bins[b] < 255) // uninit
      bins[b]++;
  }
}

int main(void) {
  int nbins = input() + 2;
  int *bins = malloc(nbins * sizeof *bins);
  if (!bins)
    return 1;
  count(bins, nbins, 2);
  free(bins);
  return 0;
}
