// Many checked calls between a bug's cause and its read do not hide it.
//
// RUN: %check | %expect
int input(void);
void sink(int);

static int get(int *out) {
  if (input())
    return -1;
  *out = 1;
  return 0;
}

#define CHECKED                                                                \
  {                                                                            \
    int x;                                                                     \
    if (get(&x))                                                               \
      return 1;                                                                \
    sink(x);                                                                   \
  }
#define FOUR(code) code code code code

int main(void) {
  int last;
  get(&last);
  FOUR(FOUR(FOUR(CHECKED)))
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'last' {{.*}}-maybe]
  return last;
}
