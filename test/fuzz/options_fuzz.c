/* Lists of options. One that is refused gets a message, and one that is taken
 * survives being written out and read back, as from the wrapper to the plugin.
 */
#include "common/fuzz.h"

#include "driver/options.h"

#include <string.h>

static void check_round_trip(const uw_options *options, uw_arena *arena) {
  uw_options again = uw_options_default();
  uw_error error;
  REQUIRE(uw_options_parse(&again, uw_options_list(options, arena), &error));
  REQUIRE(again.settings.count == options->settings.count);
  for (uint32_t i = 0; i < again.settings.count; i++) {
    const uw_setting *before = &options->settings.items[i];
    REQUIRE(again.settings.items[i].option == before->option);
    REQUIRE(strcmp(again.settings.items[i].value, before->value) == 0);
  }
  uw_options_free(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  uw_arena arena = {0};
  uw_options options = uw_options_default();
  uw_error error = {{0}};
  const char *list = uw_strndup(&arena, (const char *)data, size);
  if (uw_options_parse(&options, list, &error))
    check_round_trip(&options, &arena);
  else
    REQUIRE(error.message[0]);
  REQUIRE(options.level <= UW_UNPROVEN && options.fail_on <= UW_FAIL_NEVER);
  uw_options_free(&options);
  uw_arena_free(&arena);
  return 0;
}
