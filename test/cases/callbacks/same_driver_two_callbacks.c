/* One helper runs a writer for one caller and a reader for another. */
#include "case.h"

static void with_lock(void (*action)(int *), int *value) {
  sink(1);
  action(value); // uninit
  sink(0);
}

static void store(int *value) { *value = input(); }

static void show(int *value) {
  sink(*value); // uninit
}

int main(void) {
  int first, second;
  with_lock(store, &first);
  with_lock(show, BUG ? &second : &first); // uninit
  with_lock(store, &second);
  sink(second);
  return 0;
}
