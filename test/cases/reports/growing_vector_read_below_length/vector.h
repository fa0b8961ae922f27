struct vector {
  int *item;
  int length, capacity;
};

int vector_push(struct vector *v, int value);
