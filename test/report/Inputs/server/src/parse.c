#include "config.h"

int parse(const char *text, struct config *cfg) {
  cfg->host = "localhost";
  if (!text[0])
    return -1;
  cfg->port = text[0];
  return 0;
}
