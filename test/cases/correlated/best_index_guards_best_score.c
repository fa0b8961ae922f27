/* The best score is meaningful once the best index has left -1. */
#include "case.h"

int main(void) {
  int best = BUG ? 0 : -1;
  int best_score;
  for (int i = 0; i < 3; i++) {
    int score = input();
    if (score == 0)
      continue;
    if (best < 0 || score > best_score) { // uninit
      best = i;
      best_score = score;
    }
  }
  if (best >= 0)
    sink(best_score); // uninit
  return 0;
}
