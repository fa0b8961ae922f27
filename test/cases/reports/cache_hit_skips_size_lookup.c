/* A fast path jumps past the code that computes the length. */
#include "case.h"

struct entry {
  int key, length;
};
static struct entry last = {2, 40};

static int load(int key) { return key == 3 ? -1 : key * 8; }

static int send_entry(int key) {
  int length;
  if (last.key == key) {
#if !BUG
    length = last.length;
#endif
    goto send;
  }
  length = load(key);
  if (length < 0)
    return -1;
  last.key = key;
  last.length = length;
send:
  sink(length); // uninit
  return 0;
}

int main(void) { return send_entry(input()) != 0; }
