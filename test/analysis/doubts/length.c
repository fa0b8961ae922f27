// A length that may be zero is expected to stay within what is written.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
#include <unistd.h>

void flush(int fd, size_t used) {
  char buffer[64];
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'buffer{{.*}}-unproven]
  write(fd, buffer, used);
}
// CHECK: note: unproven: this needs a length or index that reaches the
// unwritten part
