// Jumps out of scopes give the same model whether or not Clang routes them
// through its cleanup switch.
// RUN: %ir -g | dump-model - > %t.O0
// RUN: %ir -g %early-O2 | dump-model - | diff %t.O0 -
// RUN: FileCheck %s --implicit-check-not=switch < %t.O0
// RUN: %ir %early-O2 | dump-model - | not grep switch
int next(void);

int search(int n) {
  int found;
  for (int i = 0; i < n; i++) {
    int value = next();
    if (value == 1)
      continue;
    if (value == 2)
      break;
    if (value == 3)
      // CHECK:      store.32 $0, -1 ; [[@LINE+2]]:7
      // CHECK-NEXT: jump b{{[0-9]+}} ; [[@LINE+1]]:7
      return -1;
    found = value;
  }
  return found;
}

void leave(void) {
  int value = next();
  if (value)
    // CHECK: jump b{{[0-9]+}} ; [[@LINE+1]]:5
    return;
  next();
}
