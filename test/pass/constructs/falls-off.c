// Falling off a function's end is a bug only if the result is used.
// RUN: %ir -g | %warns
// RUN: %ir -g %early-O2 | %warns
static int ignored(int n) {
  if (n)
    return 1;
}

static int used(int n) {
  if (n)
    return 1;
}

// WARN: warning: {{.*}}used
int f(int n) {
  ignored(n);
  return used(n) + 1;
}
