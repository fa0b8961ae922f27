// Structs that are passed and returned in memory.
// RUN: %ir -g | %warns
// RUN: %ir -g --target=i386-linux-gnu | %warns
// RUN: %ir -g --target=aarch64-linux-gnu | %warns
struct large {
  long set, unset, rest[6];
};

static struct large make(void) {
  struct large made;
  made.set = 1;
  return made;
}

static long peek(struct large given) {
  long fine = given.set;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'given.unset'
  return fine + given.unset;
}

long returned(void) {
  struct large got = make();
  long fine = got.set;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'got.rest[2]'
  return fine + got.rest[2];
}

long passed(void) {
  struct large mine;
  mine.set = 1;
  return peek(mine);
}
