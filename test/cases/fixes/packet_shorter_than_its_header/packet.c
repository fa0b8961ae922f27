#include "packet.h"
#include "case.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

static const unsigned char wire[] = {TYPE_DATA, 0, 0, 1, 'h', 'i'};

struct packet *packet_receive(void) {
  unsigned length = 2 * input();
  struct packet *p = malloc(sizeof *p + 64);
  if (!p)
    return NULL;
  p->length = length;
  memcpy(p->data, wire, length);
  return p;
}
