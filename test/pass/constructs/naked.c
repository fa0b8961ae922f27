// A naked function uses its arguments and returns through its own assembly.
// RUN: %ir -g | %warns
__attribute__((naked)) static int set(int *out) {
  __asm__("movl $7, (%rdi)\n\tret");
}

int caller(void) {
  int written, forgotten;
  int status = set(&written);
  status += written;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'forgotten'
  return status + forgotten;
}
