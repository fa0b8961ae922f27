// RUN: %ir -g | %warns
// RUN: %ir -g --target=powerpc64-linux-gnu | %warns
struct flags {
  unsigned on : 1, mode : 10, off : 1;
  signed level : 5;
};

int written(int n) {
  struct flags f;
  f.on = 0;
  f.mode = n;
  f.level = -1;
  return f.on + f.mode + f.level;
}

int neighbour(void) {
  struct flags f;
  f.mode = 1;
  f.level = 1;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'f.off'
  return f.off;
}
