// A string's length and terminator are not the search's to choose.
//
// RUN: %check | FileCheck %s --allow-empty --check-prefix=QUIET
// QUIET-NOT: warning
#include <stdio.h>
#include <string.h>
int input(void);

int up_to_strlen(void) {
  char text[16];
  int n = input() & 7, sum = 0;
  for (int i = 0; i < n; i++)
    text[i] = 'a';
  text[n] = 0;
  size_t length = strlen(text);
  for (size_t i = 0; i < length; i++)
    sum += text[i];
  return sum;
}

int up_to_terminator(void) {
  char text[16];
  int sum = 0;
  if (scanf("%2s", text) != 1)
    return 0;
  for (const char *p = text; *p; p++)
    sum += *p;
  return sum;
}
