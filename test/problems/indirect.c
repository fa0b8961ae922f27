// A call through a pointer does what any function that it may hold does.
// RUN: %unwritten solve --problem=copy-constants %s | FileCheck %s --check-prefix=CONSTANT
// RUN: %unwritten solve --problem=uninitialized %s | FileCheck %s --check-prefix=UNSET --implicit-check-not="use of"
// RUN: %unwritten solve --problem=taint %s | FileCheck %s --check-prefix=TAINT --implicit-check-not=tainted
// RUN: %unwritten summary %s | FileCheck %s --check-prefix=SUMMARY
// RUN: %unwritten graph --function=mixed --function=one %s | FileCheck %s --check-prefix=DOT
#include <stdlib.h>

typedef void setter(int *);
void external(int *);
static void one(int *p) { *p = 1; }
static void also_one(int *p) { *p = 1; }
static void none(int *p) {}

int agree(int c) {
  int x;
  (c ? one : also_one)(&x);
  // CONSTANT: :[[@LINE+1]]: agree: {x=1}
  return x;
}

int differ(int c) {
  int x;
  (c ? one : none)(&x);
  // CONSTANT: :[[@LINE+2]]: differ: {}
  // UNSET: :[[@LINE+1]]:10: differ: use of possibly uninitialized 'x'
  return x;
}

// DOT: [[FORK:n[0-9]+]] [label="choose a callee"
// DOT-COUNT-2: [[FORK]] -> n
int mixed(int c) {
  int x;
  (c ? one : external)(&x);
  // CONSTANT: :[[@LINE+1]]: mixed: {}
  return x;
}

// SUMMARY: sure: mod={*p} ref={} kill={*p}
void sure(int c, int *p) { (c ? one : also_one)(p); }

// SUMMARY: unsure: mod={*p} ref={*p} kill={}
void unsure(int c, int *p) { (c ? one : external)(p); }

// Any of the three setters fits this call, and only `five` fits the next.
int unseen(setter *set) {
  int x;
  set(&x);
  // UNSET: :[[@LINE+1]]:10: unseen: use of possibly uninitialized 'x'
  return x;
}

static int five(long a, long b) { return 5; }
int (*hook)(long, long) = five;

int fitting(void) {
  int x = hook(1, 2);
  // CONSTANT: :[[@LINE+1]]: fitting: {x=5}
  return x;
}

static int dry_run(const char *command) { return 0; }

void modelled(int c) {
  int (*run)(const char *) = c ? dry_run : system;
  // TAINT: :[[@LINE+1]]:3: modelled: argument 1 of 'system' is tainted
  run(getenv("EDITOR"));
  void (*stop)(int) = c ? exit : _Exit;
  stop(1);
  // CONSTANT: :[[@LINE+1]]: modelled: unreachable
  c = 0;
}
