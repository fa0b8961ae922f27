// glibc's renamed and fortified functions act as the plain ones do.
// RUN: not %unwritten check %s -- -O2 -D_FORTIFY_SOURCE=2 \
// RUN:   -D_FILE_OFFSET_BITS=64 | FileCheck %s --implicit-check-not=warning:
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

int half_cleared(void) {
  int pair[2];
  memset(pair, 0, sizeof pair[0]);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return pair[0] + pair[1];
}

void formatted(int number) {
  char label[16], unset[16];
  snprintf(label, sizeof label, "%d", number);
  fprintf(stderr, "%d %s\n", number, label);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  fprintf(stderr, "%d %s\n", number, unset);
}

int scanned(const char *text) {
  int number;
  if (sscanf(text, "%d", &number) == EOF)
    return 0;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return number;
}

long sized(const char *path) {
  struct stat info;
  if (stat(path, &info) != 0)
    perror(path);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return info.st_size;
}
