// RUN: %ir -g | dump-model --spell - | FileCheck %s
struct header {
  int kind, size;
};
typedef struct {
  long stamp;
} record;
struct header *current(void) {
  return 0;
}
int sink;

void f(void *cookie) {
  char bytes[16];
  // CHECK: [[@LINE+1]]: load '((struct header *)cookie)->size'
  sink = ((struct header *)cookie)->size;
  // CHECK: [[@LINE+1]]: load '((record *)bytes)->stamp'
  sink = ((record *)bytes)->stamp;
  // CHECK: [[@LINE+1]]: load '*cookie'
  sink = *(int *)cookie;
  // CHECK: [[@LINE+1]]: load 'current()->kind'
  sink = current()->kind;
}
