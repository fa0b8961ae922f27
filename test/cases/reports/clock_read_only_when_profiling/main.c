/* A const settings member guards both clock readings around a piece of work. */
#include "case.h"
#include "query.h"

int main(void) {
  struct settings s;
  s.profile = input();
  s.trace = input();
  run_query(&s);
  return 0;
}
