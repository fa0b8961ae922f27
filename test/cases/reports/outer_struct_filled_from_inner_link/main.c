/* A completion gets the embedded request and writes the struct that contains
 * it. */
#include "case.h"
#include "request.h"

struct read_call {
  int bytes;
  struct request request;
};

static void read_done(struct request *r, int result) {
  struct read_call *call =
      (struct read_call *)((char *)r - offsetof(struct read_call, request));
  call->bytes = result;
}

int main(void) {
  struct read_call call;
  call.request.done = read_done;
  if (submit(&call.request) != 0)
    return 1;
  sink(call.bytes); // uninit
  return 0;
}
