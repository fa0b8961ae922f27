/* inet_pton(3) writes 4 bytes for AF_INET, not 16. */
#define _GNU_SOURCE
#include "case.h"
#include <arpa/inet.h>

struct peer {
  struct in_addr address;
  int port;
};
int main(void) {
  struct peer peer;
  if (inet_pton(AF_INET, "127.0.0.1", &peer.address) != 1)
    return 1;
#if !BUG
  peer.port = 80;
#endif
  sink(peer.port); // uninit
  return 0;
}
