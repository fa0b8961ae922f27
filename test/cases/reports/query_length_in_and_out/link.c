#include "link.h"
#include <string.h>

int link_query(int port, void *out, size_t *len) {
  struct link_info full = {1, 100};
  if (port == 0 || *len < sizeof full)
    return -1;
  *len = port == 1 ? sizeof full.state : sizeof full;
  memcpy(out, &full, *len);
  return 0;
}
