#include "config.h"

int serve(const char *text) {
  struct config cfg;
  parse(text, &cfg); /* </script><img src="x"> stays text */
  return listen_on(cfg.port);
}
