// A switch on the program's own data is expected to have a case for it.
//
// RUN: %check | %expect
// RUN: %check --level=all | %expect --check-prefixes=CHECK,ALL
int input(void);

int on_input(void) {
  int size;
  switch (input()) {
  case 1:
    size = 8;
    break;
  case 2:
    size = 16;
  }
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'size' {{.*}}-maybe]
  return size;
}

int on_data(int kind) {
  int size;
  switch (kind) {
  case 1:
    size = 8;
    break;
  case 2:
    size = 16;
  }
  // ALL: :[[@LINE+1]]:{{[0-9]+}}: warning: 'size' {{.*}}-unproven]
  return size;
}
// ALL: note: unproven: this needs a value that none of the cases handles
