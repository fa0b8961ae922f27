#include "config.h"

#include <stdlib.h>

int parse(const char *text, struct config *cfg) {
  char *end;
  long port = strtol(text, &end, 10);
  cfg->verbose = 0;
  if (*end != '\0')
    return -1;
  cfg->port = port;
  return 0;
}
