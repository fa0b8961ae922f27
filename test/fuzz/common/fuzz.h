/* What the fuzz targets share. bench/fuzz runs them under libFuzzer; the
 * ordinary build links them with replay.c and runs them on their seeds. */
#ifndef UW_TEST_FUZZ_H
#define UW_TEST_FUZZ_H

#include "support/error.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition)                                                     \
  ((condition) ? (void)0                                                       \
               : (fprintf(stderr, "%s:%d: %s does not hold\n", __FILE__,       \
                          __LINE__, #condition),                               \
                  abort()))

/* An input as a file in memory, for parsers that take a path. */
typedef struct input_file {
  int descriptor;
  char path[32];
} input_file;

static inline input_file open_input(const uint8_t *data, size_t size) {
  input_file file = {.descriptor = memfd_create("input", MFD_CLOEXEC)};
  REQUIRE(write(file.descriptor, data, size) == (ssize_t)size);
  snprintf(file.path, sizeof file.path, "/proc/self/fd/%d", file.descriptor);
  return file;
}

#endif
