/* Only the header is cleared, up to the offset of a large scratch area. */
#include "case.h"
#include <stddef.h>
#include <string.h>

struct connection {
  int state;
#if !BUG
  int errors;
#endif
  char scratch[256];
#if BUG
  int errors;
#endif
};

static void connection_init(struct connection *connection) {
  memset(connection, 0, offsetof(struct connection, scratch));
}

int main(void) {
  struct connection connection;
  connection_init(&connection);
  sink(connection.state);
  sink(connection.errors); // uninit
  return 0;
}
