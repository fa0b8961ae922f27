/* inet_pton returns 0 for a malformed address, and writes nothing then. */
#include "case.h"
#include <arpa/inet.h>

int main(void) {
  struct in_addr address;
  int result = inet_pton(AF_INET, input() ? "192.0.2.1" : "nonsense", &address);
  if (BUG ? result < 0 : result <= 0)
    return 1;
  sink(address.s_addr); // uninit
  return 0;
}
