#include "parse.h"

#define TWICE(number) (2 * (number))

int alone(int count) {
  int total;
  return TWICE(count) + total;
}

int main(int count, char **words) {
  int port;
  parse(words[count - 1], &port);
  return port != 7;
}
