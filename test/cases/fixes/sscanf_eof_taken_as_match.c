/* The result of sscanf is tested for zero, so an empty field passes with
 * nothing converted. */
#include "case.h"
#include <stdio.h>
#include <string.h>

struct range {
  long first, last;
};

static int parse_range(const char *header, struct range *r) {
  long first;
  if (strncmp(header, "bytes=", 6) != 0)
    return -1;
#if BUG
  if (!sscanf(header + 6, "%ld", &first))
    return -1;
#else
  if (sscanf(header + 6, "%ld", &first) != 1)
    return -1;
#endif
  if (first < 0) // uninit
    return -1;
  r->first = first;
  r->last = first + 511;
  return 0;
}

int main(void) {
  static const char *const headers[] = {"bytes=12", "bytes=", "bytes=x",
                                        "pages=1"};
  struct range r;
  if (parse_range(headers[input()], &r) == 0)
    sink(r.last - r.first);
  return 0;
}
