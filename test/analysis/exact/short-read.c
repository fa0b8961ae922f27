// A short read leaves the later bytes of a buffer unwritten, but a record is
// taken to arrive whole.
//
// RUN: %check | %expect
#include <unistd.h>

int length_too_small(int fd) {
  unsigned char packet[64];
  if (read(fd, packet, sizeof packet) < 2)
    return -1;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'packet[3]' {{.*}}-maybe]
  return packet[3];
}

int length_right(int fd) {
  unsigned char packet[64];
  return read(fd, packet, sizeof packet) < 4 ? -1 : packet[3];
}

long record(int fd) {
  struct {
    long time, code;
  } event;
  return read(fd, &event, sizeof event) <= 0 ? -1 : event.code;
}
