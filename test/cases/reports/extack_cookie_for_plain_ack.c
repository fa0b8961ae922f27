/* The acknowledgement builder reads a length that only one handler sets. */
#include "case.h"

struct ack {
  const char *message;
  int cookie_len;
};

static int do_add(struct ack *a) {
  a->cookie_len = 4;
  return 0;
}

static int do_delete(struct ack *a) {
  a->message = "no such entry";
  return -2;
}

static int (*const handlers[])(struct ack *) = {do_add, do_delete};

static int reply_size(const struct ack *a, int err) {
  int size = 16;
  if (a->message)
    size += 32;
#if BUG
  if (a->cookie_len) // uninit
#else
  if (!err && a->cookie_len)
#endif
    size += 8;
  return size;
}

int main(void) {
  struct ack a;
  a.message = 0;
  int err = handlers[input() & 1](&a);
  sink(reply_size(&a, err));
  return 0;
}
