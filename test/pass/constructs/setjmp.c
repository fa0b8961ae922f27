// RUN: %ir -g | %warns
typedef long jmp_buf[32];
int setjmp(jmp_buf);
void longjmp(jmp_buf, int);

// The second return sees what was written before the jump.
int before_the_jump(void) {
  jmp_buf back;
  volatile int status;
  if (setjmp(back))
    return status;
  status = 1;
  longjmp(back, 1);
}

int first_return(void) {
  jmp_buf back;
  int status;
  if (setjmp(back))
    return 0;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'status'
  return status;
}
