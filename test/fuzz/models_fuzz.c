/* Model files. One that is refused is named in the message, and the library
 * can still be used afterwards. */
#include "common/fuzz.h"

#include "unwritten/library.h"

#include <string.h>

/* Reading the built-in models takes far longer than reading an input. */
enum { INPUTS_PER_LIBRARY = 1000 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static uw_library *library;
  static unsigned inputs;
  uw_error error = {{0}};
  if (inputs++ % INPUTS_PER_LIBRARY == 0) {
    if (library)
      uw_library_free(library);
    library = uw_library_new(&error);
    REQUIRE(library);
  }
  input_file file = open_input(data, size);
  if (!uw_library_load(library, file.path, &error))
    REQUIRE(strstr(error.message, file.path));
  close(file.descriptor);

  const uw_model *model = uw_library_find(library, "f");
  for (uint32_t i = 0; model && i < model->effect_count; i++)
    REQUIRE(model->effects[i].kind <= UW_CALLS);
  REQUIRE(uw_library_find(library, "malloc"));
  return 0;
}
