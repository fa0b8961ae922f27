/* The peer's name is formatted only for known families but logged for all. */
#include "case.h"
#include <stdio.h>
#include <string.h>

static void note(const char *fmt, const char *arg) {
  sink(fmt[0]);
  sink(strlen(arg)); // uninit
}

static int describe(int family, char *buf, size_t size) {
  switch (family) {
  case 1:
    snprintf(buf, size, "unix:%d", family);
    return 0;
  case 2:
    snprintf(buf, size, "inet:%d", family);
    return 0;
  }
  return -1;
}

int main(void) {
  char peer[24];
  int rc = describe(input(), peer, sizeof peer);
  sink(rc);
#if BUG
  note("accepted %s", peer);
#else
  note("accepted %s", rc == 0 ? peer : "unknown");
#endif
  return 0;
}
