// A loop that copies an object's bytes does not use its padding.
//
// RUN: %check --level=all --stats | %expect
struct padded {
  char tag;
  long value;
};

static void copy(char *to, const char *from, unsigned long size) {
  for (unsigned long i = 0; i < size; i++)
    to[i] = from[i];
}

// CHECK: {{ [1-9][0-9]* +}}queries
long copied(void) {
  struct padded from, to;
  from.tag = 1;
  from.value = 2;
  copy((char *)&to, (const char *)&from, sizeof to);
  return to.value;
}
