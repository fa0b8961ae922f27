// An array that is filled to one count and read to another is found if input
// decides the counts, and not if the program's own data does.
//
// RUN: %check | %expect
#include <stdlib.h>
int input(void);

int from_input(void) {
  int a[8], n = input(), sum = 0;
  if (n < 1 || n > 7)
    return 0;
  for (int i = 0; i < n; i++)
    a[i] = i;
  for (int i = 0; i <= n; i++)
    // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'a[i]' {{.*}}-maybe]
    sum += a[i];
  return sum;
}

struct shape {
  int sides, corners;
};

int from_data(const struct shape *shape) {
  int a[8], sum = 0;
  for (int i = 0; i < shape->sides; i++)
    a[i] = i;
  for (int i = 0; i < shape->corners; i++)
    sum += a[i];
  return sum;
}

struct section {
  struct section *next;
};

int first_of_list(const struct section *list) {
  size_t count = 0, n = 0;
  for (const struct section *s = list; s; s = s->next)
    count++;
  int *offsets = malloc((count + 1) * sizeof *offsets);
  if (!offsets)
    return 0;
  for (const struct section *s = list; s; s = s->next)
    offsets[n++] = input();
  return offsets[0];
}
