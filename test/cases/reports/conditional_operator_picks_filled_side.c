/* A ternary picks the one of two buffers that the same mode has filled. */
#include "case.h"
#include <stdio.h>
#include <string.h>

static void print_key(int raw, int key) {
  char hex[12], text[12];
  if (raw)
    snprintf(hex, sizeof hex, "%x", key);
  else
    snprintf(text, sizeof text, "key %d", key);
#if BUG
  const char *shown = raw > 1 ? hex : text;
#else
  const char *shown = raw ? hex : text;
#endif
  sink(strlen(shown)); // uninit
}

int main(void) {
  int raw = input();
  for (int key = 0; key < 2; key++)
    print_key(raw, key + input());
  return 0;
}
