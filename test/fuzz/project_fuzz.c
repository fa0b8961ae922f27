/* Project files, in any encoding. One that is refused is named in the message.
 */
#include "common/fuzz.h"

#include "driver/project.h"
#include "support/file.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char path[] = "/project/.unwritten";
  uw_options options = uw_options_default();
  uw_error error = {{0}};
  uw_bytes text = {0};
  if (uw_decode_text(&options.arena, data, size, path, &text, &error)) {
    REQUIRE(strlen(text.data) == text.size && !strchr(text.data, '\r'));
    if (!uw_project_parse(&options, text.data, path, &error))
      REQUIRE(strstr(error.message, path));
  } else {
    REQUIRE(strstr(error.message, path));
  }
  for (uint32_t i = 0; i < options.settings.count; i++)
    REQUIRE(options.settings.items[i].option->scopes & UW_IN_PROJECT);
  REQUIRE(!options.baseline || options.baseline[0] == '/');
  uw_options_free(&options);
  return 0;
}
