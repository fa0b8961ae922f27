/* A context allocates its cipher's private data at selection, and cleanup looks
 * inside it although no key was set. */
#include "case.h"
#include "cipher.h"

static int encrypt(int have_key) {
  struct context c;
  if (context_select(&c, &stream_cipher))
    return -1;
  int ret = have_key ? c.cipher->set_key(&c, 42) : -1;
  context_cleanup(&c);
  return ret;
}

int main(void) { return encrypt(input()) != 0; }
