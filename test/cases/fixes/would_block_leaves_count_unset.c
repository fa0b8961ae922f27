/* A send wrapper turns "try again" into success without reporting a byte count.
 */
#include "case.h"
#include <stddef.h>
#include <string.h>

enum code { OK, AGAIN, BROKEN };

static enum code raw_send(const char *data, size_t size, size_t *sent) {
  int state = input();
  if (state == 0)
    return AGAIN;
  if (state == 1)
    return BROKEN;
  sink(data[0]);
  *sent = size > 4 ? 4 : size;
  return OK;
}

static enum code conn_send(const char *data, size_t size, size_t *sent) {
  enum code code = raw_send(data, size, sent);
  if (code == AGAIN) {
#if !BUG
    *sent = 0;
#endif
    return OK;
  }
  return code;
}

int main(void) {
  const char *command = "NOOP\r\n";
  size_t size = strlen(command), sent;
  if (conn_send(command, size, &sent) != OK)
    return 1;
  if (sent != size) // uninit
    sink(size - sent);
  return 0;
}
