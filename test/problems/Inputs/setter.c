int count;

void set(int *out) {
  *out = 1;
  count++;
}
