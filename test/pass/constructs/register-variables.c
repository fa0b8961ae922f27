// A variable that names a register starts with that register's value.
// RUN: %ir -g | %warns
// RUN: %ir -g %early-O2 -ftrivial-auto-var-init=pattern | %warns
unsigned long stack_pointer(void) {
  register unsigned long sp __asm__("rsp");
  return sp;
}

void keeps_frame(void) {
  register void *sp asm("rsp");
  __asm__ volatile("call elsewhere" : "+r"(sp));
}

int ordinary(void) {
  register int x;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'x'
  return x;
}
