/* A failure frees the object that was just published, and must take it back. */
#include "case.h"
#include <stdlib.h>

struct peer {
  int port, family;
};
struct request {
  int id;
  struct peer *peer;
};
static struct request requests[2];

static int add_peer(struct request *request) {
  struct peer *peer = malloc(sizeof *peer);
  if (!peer)
    return -1;
  request->peer = peer;
  int port = input();
  if (!port) {
#if !BUG
    request->peer = NULL;
    free(peer);
#endif
    return -1;
  }
  peer->port = port;
  peer->family = 4;
  return 0;
}

static void log_request(const struct request *request) {
  if (request->peer)
    sink(request->peer->port); // uninit
}

int main(void) {
  for (int i = 0; i < 2; i++)
    sink(add_peer(&requests[i]));
  log_request(&requests[input() % 2]);
  return 0;
}
