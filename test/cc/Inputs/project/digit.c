#include "parse.h"

int digit(char letter, int *value) {
  if (letter < '0' || letter > '9')
    return -1;
  *value = letter - '0';
  return 0;
}
