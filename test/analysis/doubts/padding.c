// A library call that reads a whole struct may get its padding.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
#include <unistd.h>

struct message {
  char tag;
  long value;
};

void send_message(int fd) {
  struct message m;
  m.tag = 1;
  m.value = 2;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: {{.*}}-unproven]
  write(fd, &m, sizeof m);
}
// CHECK: note: unproven: the unwritten bytes may be only padding
