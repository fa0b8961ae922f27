// Taint follows calls in their own contexts, from a source to a sink.
// RUN: %unwritten solve --problem=taint %s | FileCheck %s --implicit-check-not=tainted
#include <stdio.h>
#include <stdlib.h>

static const char *same(const char *text) { return text; }
static void fill(char *line) { fgets(line, 32, stdin); }

int main(void) {
  char *line = malloc(32);
  fill(line);
  system(same("ls"));
  // CHECK: :[[@LINE+1]]:3: main: argument 1 of 'system' is tainted
  system(same(line));
}
