// Figure 1 of Reps, Horwitz and Sagiv, with the paper's answers.
// RUN: %unwritten solve --problem=uninitialized %s | FileCheck %s --check-prefixes=CHECK,EXACT --implicit-check-not="use of"
// RUN: %unwritten solve --problem=uninitialized --algorithm=naive %s | FileCheck %s --check-prefixes=CHECK,NAIVE
// RUN: not %unwritten check --algorithm=naive %s | FileCheck %s --check-prefix=FINDING
// RUN: %unwritten check %s
void read_int(int *);
void print(int, int);
int g;

void P(int a) {
  if (a > 0) {
    read_int(&g);
    a = a - g;
    P(a);
    // EXACT: :[[@LINE+2]]: P: {}
    // NAIVE: :[[@LINE+1]]: P: {g}
    print(a, g);
  }
  // CHECK: P exit: {g}
  // NAIVE: P: use of possibly uninitialized 'g'
}

int main(void) {
  int x;
  // CHECK: :[[@LINE+1]]: main: {g, x}
  read_int(&x);
  P(x);
}

// FINDING: warning: 'g' may be used uninitialized [unwritten-maybe]
// FINDING: :[[@LINE-4]]:3: note: the naive algorithm enters 'P' by this call
// FINDING: :14:5: note: and returns from 'P' to this other call
