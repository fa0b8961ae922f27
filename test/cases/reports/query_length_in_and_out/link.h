#ifndef LINK_H
#define LINK_H

#include <stddef.h>

struct link_info {
  int state, speed;
};

int link_query(int port, void *out, size_t *len);

#endif
