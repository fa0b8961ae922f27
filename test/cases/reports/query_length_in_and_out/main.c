/* A query fills as much as the length it hands back. */
#include "case.h"
#include "link.h"

int main(void) {
  struct link_info info;
  size_t len = sizeof info;
  if (link_query(input(), &info, &len))
    return 1;
  sink(info.state);
#if BUG
  if (len >= sizeof info.state)
#else
  if (len >= sizeof info)
#endif
    sink(info.speed); // uninit
  return 0;
}
