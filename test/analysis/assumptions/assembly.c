// A trap is an assertion, and one asm goto jumps one way for one operand.
//
// RUN: %check -- --target=x86_64-linux-gnu | %expect
int trapped(int kind) {
  int value;
  if (kind)
    value = 1;
  else
    __asm__ volatile("1:\tud2\n");
  return value;
}

int not_trapped(int kind) {
  int value;
  if (kind)
    value = 1;
  else
    __asm__ volatile("1:\tnop\n");
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'value' {{.*}}-maybe]
  return value;
}

static int is_on(const int *key) {
  __asm__ goto("nop" : : "r"(key) : : on);
  return 0;
on:
  return 1;
}

int first, second;

int same_key(void) {
  int value;
  if (is_on(&first))
    value = 1;
  return is_on(&first) ? value : 0;
}

int other_key(void) {
  int value;
  if (is_on(&first))
    value = 1;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'value' {{.*}}-maybe]
  return is_on(&second) ? value : 0;
}
