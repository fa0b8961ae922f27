// The plugin in Clang: the same report at any -O, and the same object.
// RUN: %clang -w -g -c %s -o %t.o -fpass-plugin=%plugin 2> %t.O0
// RUN: %clang -w -g -c %s -o %t.o -fpass-plugin=%plugin -O2 2> %t.O2
// RUN: FileCheck %s < %t.O0
// RUN: diff %t.O0 %t.O2
// RUN: %clang -w -g -c %s -o %t.plain.o -O2
// RUN: cmp %t.o %t.plain.o
// RUN: env UNWRITTEN_OPTIONS=level=definite \
// RUN:   %clang -w -g -c %s -o %t.o -fpass-plugin=%plugin 2>&1 | count 0
// RUN: not env UNWRITTEN_OPTIONS=level=some \
// RUN:   %clang -w -g -c %s -o %t.o -fpass-plugin=%plugin 2>&1 \
// RUN:   | FileCheck %s --check-prefix=BAD
// BAD: error: unwritten: {{.*}}some
int next(void);

// CHECK: clang.c:[[@LINE+8]]:15: warning: 'x' may be used uninitialized
// CHECK: clang.c:[[@LINE+4]]:9: note: 'x' is declared here
int f(void) {
  int sum = 0;
  while (next()) {
    int x;
    if (next())
      x = 1;
    sum = 1 + x;
  }
  return sum;
}
