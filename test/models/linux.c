// The kernel's models override the bodies of its allocators and user copies.
// RUN: not %unwritten check --models %srcroot/models/linux.models %s \
// RUN:   | FileCheck %s --implicit-check-not=warning:
enum { GFP_KERNEL = 0xcc0, GFP_ZERO = 0x100 };

void *take_from_slab(unsigned long size, unsigned flags);
unsigned long copy_from_user(void *to, const void *from, unsigned long n);
unsigned long copy_to_user(void *to, const void *from, unsigned long n);
int kstrtoint(const char *text, unsigned base, int *number);

static inline void *kmalloc(unsigned long size, unsigned flags) {
  return take_from_slab(size, flags);
}

int fresh(void) {
  int *block = kmalloc(sizeof *block, GFP_KERNEL);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return block ? *block : 0;
}

int zeroed(void) {
  int *block = kmalloc(sizeof *block, GFP_KERNEL | GFP_ZERO);
  return block ? *block : 0;
}

int leaks_a_field(void *user) {
  struct {
    int kind, spare;
    int value;
  } reply;
  reply.kind = 1;
  if (copy_from_user(&reply.value, user, sizeof reply.value))
    return -14;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return copy_to_user(user, &reply, sizeof reply) ? -14 : 0;
}

int parsed(const char *text) {
  int number;
  int error = kstrtoint(text, 10, &number);
  return error < 0 ? error : number;
}
