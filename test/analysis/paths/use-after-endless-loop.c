// A value stays live all round a loop, wherever the way out to its use lies.
//
// RUN: %check | %expect
int input(void);

int first_token(void) {
  int token;
  for (int skipped = 0;;) {
    int byte = input();
    if (byte > 1) {
      token = byte;
      break;
    }
    if (++skipped == 3)
      break;
  }
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'token' {{.*}}-maybe]
  return token;
}
