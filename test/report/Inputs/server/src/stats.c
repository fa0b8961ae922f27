int average(int count) {
  int total;
  return total / count;
}
