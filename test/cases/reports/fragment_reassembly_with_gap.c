/* A message counts as complete by its last fragment although an earlier one
 * is missing. */
#include "case.h"
#include <string.h>

struct message {
  unsigned char data[16];
  int end;
};

static int add_fragment(struct message *m, int offset, int len) {
  if (offset + len > 16)
    return -1;
#if !BUG
  if (offset > m->end)
    return -1;
#endif
  memset(m->data + offset, 0x55, len);
  if (offset + len > m->end)
    m->end = offset + len;
  return 0;
}

int main(void) {
  struct message m;
  m.end = 0;
  for (int i = 0; i < 2; i++)
    if (add_fragment(&m, (input() & 3) * 4, 4))
      return 1;
  for (int i = 0; i < m.end; i++)
    sink(m.data[i]); // uninit
  return 0;
}
