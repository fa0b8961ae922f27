// None of these callees has a body or a model, but its declaration says enough.
// RUN: %marked %s
// RUN: %unwritten-cc -g -O2 -w -c %s -o %t.o
// RUN: not %unwritten check %t.o | grep -c warning: | FileCheck %s
// CHECK: 6
#include <stddef.h>

#define ACCESS(...) __attribute__((access(__VA_ARGS__)))
ACCESS(read_only, 1, 2)
void transmit(const void *p, size_t n);
void bump(int *out, int *p) __attribute__((access(__read_write__, 2)));
__attribute__((malloc, alloc_size(1))) void *take(size_t n);
__attribute__((malloc, alloc_size(1))) void *take_zeroed(size_t n);
__attribute__((malloc, alloc_size(1, 2))) void *take_many(size_t n, size_t m);
__attribute__((pure)) int sum(int *p);
_Noreturn void stop(void);
struct request {
  int *out;
};
void show(const int *p);
void submit(const struct request *request);
int *find(const int *p);
void use(int);

void accesses(void) {
  char some[8], none[8];
  int out, in;
  transmit(some, 8); // uninit
  transmit(none, 0);
  use(none[0]);    // uninit
  bump(&out, &in); // uninit
  use(out);
}

void allocators(void) {
  use(((int *)take(8))[1]); // uninit
  use(((int *)take_zeroed(8))[1]);
  use(((int *)take_many(2, 4))[1]);
}

void constants(void) {
  int shown, summed, beyond, found;
  struct request request = {&beyond};
  show(&shown);
  use(shown); // uninit
  use(sum(&summed));
  use(summed); // uninit
  submit(&request);
  *find(&found) = 1;
  use(beyond + found);
}

void ends(int flag) {
  int value;
  if (flag)
    value = 1;
  else
    stop();
  use(value);
}
