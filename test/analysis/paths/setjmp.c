// The second return of setjmp is followed, wherever the jump is.
//
// RUN: %check | %expect
#include <setjmp.h>

void unknown(jmp_buf);
static void fail(jmp_buf back) { longjmp(back, 1); }

int direct(void) {
  jmp_buf back;
  int status;
  if (setjmp(back))
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'status'
    return status;
  longjmp(back, 1);
}

int through_callee(void) {
  jmp_buf back;
  volatile int status;
  if (setjmp(back))
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'status'
    return status;
  fail(back);
  status = 1;
  return 0;
}

int through_unknown_code(void) {
  jmp_buf back;
  int status;
  if (setjmp(back))
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'status'
    return status;
  unknown(back);
  return 0;
}

int written_before_the_jump(void) {
  jmp_buf back;
  volatile int status;
  if (setjmp(back))
    return status;
  status = 1;
  fail(back);
  return 0;
}
