/* A union travels in a register as its pointer, though only its int is set. */
#include "case.h"
typedef union {
  int number;
  void *data;
} argument;
static void renice(argument a) {
  sink(BUG ? a.data != 0 : a.number); // uninit
}
static void for_each(void (*act)(argument), argument a) { act(a); }
int main(void) {
  argument a;
  a.number = input();
  for_each(renice, a);
  return 0;
}
