/* Two options set the same flag, but only one of them supplies the value that
 * the flag guards. */
#include "case.h"
#include <stddef.h>
#include <stdlib.h>
#include <unistd.h>

enum { OPT_LIMIT = 1, OPT_QUIET = 2 };

static int run(int argc, char **argv) {
  unsigned opts = 0;
  int limit, c;
  while ((c = getopt(argc, argv, "n:1q")) != -1) {
    switch (c) {
    case 'n':
      limit = atoi(optarg);
      opts |= OPT_LIMIT;
      break;
    case '1':
#if !BUG
      limit = 1;
#endif
      opts |= OPT_LIMIT;
      break;
    case 'q':
      opts |= OPT_QUIET;
      break;
    default:
      return 2;
    }
  }
  for (int line = 0; line < 5; line++) {
    if ((opts & OPT_LIMIT) && line >= limit) // uninit
      break;
    if (!(opts & OPT_QUIET))
      sink(line);
  }
  return 0;
}

int main(void) {
  static char *choices[] = {"-n3", "-1", "-q", "file"};
  char *argv[] = {"show", choices[input()], NULL};
  return run(2, argv);
}
