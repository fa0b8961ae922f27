// A status and its unwritten output come back through hundreds of wrappers.
//
// RUN: %check | %expect
int input(void);
void sink(int);

static int get(int *out) {
  if (input())
    return -1;
  *out = 1;
  return 0;
}

#define WRAP(name, inner)                                                      \
  static int name(int *out) {                                                  \
    int status = inner(out);                                                   \
    if (status)                                                                \
      return status;                                                           \
    sink(0);                                                                   \
    return 0;                                                                  \
  }
#define WRAP4(p, inner)                                                        \
  WRAP(p##a, inner) WRAP(p##b, p##a) WRAP(p##c, p##b) WRAP(p##z, p##c)
#define WRAP16(p, inner)                                                       \
  WRAP4(p##a, inner) WRAP4(p##b, p##az) WRAP4(p##c, p##bz) WRAP4(p##z, p##cz)
#define WRAP64(p, inner)                                                       \
  WRAP16(p##a, inner)                                                          \
  WRAP16(p##b, p##azz) WRAP16(p##c, p##bzz) WRAP16(p##z, p##czz)

#define WRAP256(p, inner)                                                      \
  WRAP64(p##a, inner)                                                          \
  WRAP64(p##b, p##azzz) WRAP64(p##c, p##bzzz) WRAP64(p##z, p##czzz)

WRAP256(a, get)
WRAP256(b, azzzz)
WRAP256(outer, bzzzz)

int checked(void) {
  int value;
  return outerzzzz(&value) ? 0 : value;
}

int unchecked(void) {
  int value;
  outerzzzz(&value);
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'value' {{.*}}-maybe]
  return value;
}
