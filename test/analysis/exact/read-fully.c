// A loop that reads until nothing is left fills its buffer, however short the
// reads are and however often they are interrupted.
//
// RUN: %check | %expect
#include <errno.h>
#include <unistd.h>

static ssize_t read_fully(int fd, unsigned char *to, ssize_t left) {
  ssize_t done = 0;
  while (left > 0) {
    ssize_t got = read(fd, to, left);
    if (got < 0 && errno != EINTR)
      return -1;
    if (got < 0 && errno == EINTR)
      continue;
    if (got == 0)
      break;
    to += got;
    left -= got;
    done += got;
  }
  return done;
}

int all(int fd) {
  unsigned char header[8];
  return read_fully(fd, header, sizeof header) < 8 ? -1 : header[7];
}

int some(int fd) {
  unsigned char header[8];
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'header[7]' {{.*}}-maybe]
  return read_fully(fd, header, sizeof header) < 2 ? -1 : header[7];
}
