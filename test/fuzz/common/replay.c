/* Runs a fuzz target once on each file named, in place of libFuzzer. */
#include "fuzz.h"

#include "support/file.h"

int main(int count, char **paths) {
  REQUIRE(count > 1);
  uw_arena arena = {0};
  for (int i = 1; i < count; i++) {
    uw_bytes input = {0};
    uw_error error;
    REQUIRE(uw_read_file(&arena, paths[i], UW_MIB(1), &input, &error));
    LLVMFuzzerTestOneInput((const uint8_t *)input.data, input.size);
  }
  uw_arena_free(&arena);
  return 0;
}
