// RUN: %ir | %warns
// RUN: %ir %early-O2 | %warns
// RUN: %ir -gline-tables-only | %warns
int fine(int n) {
  int x = n;
  return x;
}

// WARN: no-debug-info.c{{.*}}warning:
int faulty(int n) {
  int x;
  if (n)
    x = 1;
  return x;
}
