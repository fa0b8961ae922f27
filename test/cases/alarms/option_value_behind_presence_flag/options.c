#include "options.h"

void options_parse(struct options *options, const char *letters) {
  options->has_port = options->has_timeout = 0;
  for (; *letters; letters++) {
    switch (*letters) {
    case 'p':
      options->has_port = 1;
      options->port = 80;
      break;
    case 't':
      options->has_timeout = 1;
#if BUG
      options->port = 30;
#else
      options->timeout = 30;
#endif
      break;
    }
  }
}
