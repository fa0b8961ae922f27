// A literal address converts, and any other text may not.
//
// RUN: %check | %expect
#include <arpa/inet.h>

unsigned loopback(void) {
  struct in_addr address;
  inet_pton(AF_INET, "127.0.0.1", &address);
  return address.s_addr;
}

unsigned given(const char *text) {
  struct in_addr address;
  inet_pton(AF_INET, text, &address);
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'address.s_addr' {{.*}}-maybe]
  return address.s_addr;
}
