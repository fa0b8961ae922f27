/* An address parser is checked only for a negative result, though it returns
 * zero for malformed text. */
#include "case.h"
#include <arpa/inet.h>
#include <stdint.h>

struct rule {
  uint32_t network, mask;
};

static int rule_matches(const struct rule *rule, const char *host) {
  struct in_addr address;
  int ret = inet_pton(AF_INET, host, &address);
#if BUG
  if (ret < 0)
    return 0;
#else
  if (ret != 1)
    return 0;
#endif
  if ((address.s_addr & rule->mask) == rule->network) // uninit
    return 1;
  return 0;
}

int main(void) {
  struct rule rules[] = {{htonl(0x0a000000), htonl(0xff000000)},
                         {htonl(0xc0000200), htonl(0xffffff00)}};
  const char *host = input() ? "192.0.2.4" : "printer";
  for (int i = 0; i < 2; i++)
    if (rule_matches(&rules[i], host))
      sink(i);
  return 0;
}
