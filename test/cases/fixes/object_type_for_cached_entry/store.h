enum { BLOB = 1, TREE };

struct request {
  int *type;
  unsigned long *size;
};

int object_info(int id, struct request *request);
