// A function is optimized once the optimizer has run, not when -O2 is given.
// RUN: %ir -g %early-O2 | dump-model - | not grep -w 'external optimized'
// RUN: %ir -O2 | dump-model - | FileCheck %s
// RUN: %ir -g %early-O2 | %opt -passes=mem2reg | dump-model - | FileCheck %s

// CHECK: function @f external optimized
int f(int n, _Bool b) { return b ? n + 1 : 0; }
