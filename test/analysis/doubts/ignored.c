// A failure that nearly all of many callers ignore is one that they rule out.
//
// RUN: %check --level=all | %expect
int read_register(int where, int *value) {
  if (where & 3)
    return -1;
  *value = where;
  return 0;
}

int read_once(int where, int *value) {
  if (where & 3)
    return -1;
  *value = where;
  return 0;
}

#define THRICE(code) code code code

void habit(int *all) { THRICE(THRICE(read_register(0, all++);)) }

int usual(int where) {
  int value;
  read_register(where, &value);
  // CHECK: :[[@LINE+2]]:{{[0-9]+}}: warning: 'value' {{.*}}-unproven]
  // CHECK: this needs a failure that nearly all callers ignore
  return value;
}

int unusual(int where) {
  int value;
  read_once(where, &value);
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'value' {{.*}}-maybe]
  return value;
}
