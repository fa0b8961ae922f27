enum kind { REGULAR, UNREADABLE };

struct entry {
  enum kind kind;
  long size;
};

void walk(int count, void (*visit)(const struct entry *, void *), void *data);
