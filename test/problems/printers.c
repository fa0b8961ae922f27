// For every problem, opt's printer says what `unwritten solve` says. The names
// come from the error that lists them, so a new problem is tested too.
// RUN: %clang -g -c -emit-llvm %s -o %t.bc
// RUN: not %unwritten solve %t.bc 2>&1 | sed 's/.* takes //; s/,//g' >%t.names
// RUN: for name in $(cat %t.names); do \
// RUN:   %opt -load-pass-plugin %plugin -passes="print<unwritten-$name>" -disable-output %t.bc 2>%t.opt || exit 1; \
// RUN:   %unwritten solve --problem=$name %t.bc | diff %t.opt - || exit 1; \
// RUN:   sed "s/^/$name /" %t.opt; \
// RUN: done >%t.all
// RUN: FileCheck %s <%t.all
int getchar(void);

int main(void) {
  int unset, two = 2, input = getchar();
  int product = two * input;
  // CHECK: uninitialized {{.*}}:[[@LINE+7]]: main: {unset}
  // CHECK: reaching-definitions {{.*}}:[[@LINE+6]]: main: {input@14, product@15, two@14}
  // CHECK: available-expressions {{.*}}:[[@LINE+5]]: main: {two * input}
  // CHECK: live-variables {{.*}}:[[@LINE+4]]: main: {product, two}
  // CHECK: truly-live-variables {{.*}}:[[@LINE+3]]: main: {product}
  // CHECK: copy-constants {{.*}}:[[@LINE+2]]: main: {two=2}
  // CHECK: taint {{.*}}:[[@LINE+1]]: main: {input, product}
  unset = two;
  // CHECK: linear-constants {{.*}}:[[@LINE+1]]: main: {two=2, unset=2}
  return product;
}
