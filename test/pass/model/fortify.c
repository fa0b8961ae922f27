// A header's inline version of a library function is that function.
// RUN: %ir -g %early-O2 | dump-model - | FileCheck %s
extern inline __attribute__((always_inline, gnu_inline)) char *
strcpy(char *to, const char *from) {
  return __builtin___strcpy_chk(to, from, __builtin_object_size(to, 1));
}

// CHECK:     call.64 @strcpy(
// CHECK-NOT: function
void f(char *to, char *from) { strcpy(to, from); }
