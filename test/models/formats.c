// printf and scanf read and write what their formats say.
// RUN: not %unwritten check %s | FileCheck %s --implicit-check-not=warning:
#include <stdio.h>

void string_is_read(void) {
  char name[8];
  printf("%p\n", (void *)name);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  printf("%*d %s\n", 4, 2, name);
}

int count_is_written(void) {
  int count;
  printf("abc%n\n", &count);
  return count;
}

int second_may_not_match(const char *text) {
  int first, second;
  if (sscanf(text, "%*s %d %d", &first, &second) < 1)
    return 0;
  printf("%d\n", first);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return second;
}

int offset_is_not_counted(const char *text) {
  int value, offset;
  return sscanf(text, "%d%n", &value, &offset) == 1 ? value + offset : 0;
}

long conversion_too_narrow(const char *text) {
  long long wide;
  if (sscanf(text, "%d", (int *)&wide) != 1)
    return 0;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return wide;
}
