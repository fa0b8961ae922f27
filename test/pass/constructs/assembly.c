// RUN: %ir -g | %warns
int outputs(void) {
  int in_register, in_memory;
  __asm__("" : "=r"(in_register), "=m"(in_memory));
  return in_register + in_memory;
}

void input(void) {
  int x;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'x'
  __asm__ volatile("" : : "r"(x));
}

int jumps(void) {
  int skipped;
  __asm__ goto("" : : : : away);
  skipped = 1;
away:
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'skipped' may
  return skipped;
}
