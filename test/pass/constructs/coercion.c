// Structs in registers carry their unwritten members, and padding is no bug.
// RUN: %ir -g | %warns
// RUN: %ir -g %early-O2 | %warns
// RUN: %ir -g --target=i386-linux-gnu | %warns
// RUN: %ir -g --target=aarch64-linux-gnu | %warns
// RUN: %ir -g --target=powerpc64-linux-gnu | %warns
struct small {
  char tag;
  short count;
  int spare;
};
struct wide {
  long first;
  int second;
};

static struct small make(void) {
  struct small s;
  s.tag = 1;
  s.count = 2;
  return s;
}

static long first_of(struct wide w) { return w.first; }

static int second_of(struct wide w) {
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'w.second'
  return w.second + 1;
}

int returned(void) {
  struct small s = make();
  int fine = s.tag + s.count;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 's.spare'
  return fine + s.spare;
}

long passed(void) {
  struct wide w;
  w.first = 1;
  return first_of(w) + second_of(w);
}
