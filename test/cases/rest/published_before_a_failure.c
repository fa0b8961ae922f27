/* An object is put in a request before it is filled, and a failure comes in
 * between. */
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
#if BUG
  request->peer = peer;
#endif
  int port = input();
  if (!port)
    return -1;
  peer->port = port;
  peer->family = 4;
#if !BUG
  request->peer = peer;
#endif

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
