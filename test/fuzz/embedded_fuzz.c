/* The embedded section, alone and inside objects and archives. What is refused
 * gets a message, and what is listed unpacks or gets one. */
#include "common/fuzz.h"

#include "unwritten/embed.h"

#include <string.h>

/* A record may truly be larger, but not within libFuzzer's limit on memory. */
enum { LARGEST_MODULE = 1 << 24 };

/* A thin archive names other files, and bitcode is LLVM's to parse. */
static bool is_self_contained(const uint8_t *data, size_t size) {
  return !memmem(data, size, "!<thin>", 7) &&
         !memmem(data, size, "\xc0\xde", 2) &&
         !memmem(data, size, "\xde\xc0", 2);
}

static void unpack(const uw_embedded *module) {
  uw_arena arena = {0};
  uw_error error = {{0}};
  if (module->size <= LARGEST_MODULE &&
      !uw_embedded_unpack(module, &arena, &error))
    REQUIRE(error.message[0]);
  uw_arena_free(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  uw_embedded_set set = {0};
  uw_error error = {{0}};
  if (uw_is_binary(data, size) && is_self_contained(data, size)) {
    input_file file = open_input(data, size);
    REQUIRE(uw_embedded_read(&set, file.path, &error) || error.message[0]);
    close(file.descriptor);
  } else {
    REQUIRE(uw_embedded_parse(&set, data, size, "input", &error) ||
            error.message[0]);
  }
  for (uint32_t i = 0; i < set.modules.count; i++)
    unpack(set.modules.items[i]);
  uw_embedded_free(&set);
  return 0;
}
