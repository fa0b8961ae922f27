// A caller's loop may bring the faulty argument only in a later round.
//
// RUN: %check | %expect
void sink(int);

static void show(int first) {
  int width;
  if (first)
    width = 8;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'width' {{.*}}-maybe]
  sink(width);
}

void show_all(int count) {
  for (int i = 0; i < count; i++)
    show(i == 0);
}
