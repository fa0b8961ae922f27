#include "parse.h"

int parse(const char *text, int *value) { return digit(text[0], value); }

int second(const char *text) {
  int number;
  digit(text[1], &number);
  return number + 1;
}
