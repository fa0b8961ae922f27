/* `unwritten config`: paths for scripts, one a line, in the order asked. */
#include "command.h"

#include "driver/process.h"
#include "support/try.h"

#include <string.h>

static bool print_paths(const uw_options *options, uw_arena *arena,
                        uw_error *error) {
  for (uint32_t i = 0; i < options->settings.count; i++) {
    bool plugin =
        strcmp(options->settings.items[i].option->name, "plugin") == 0;
    const char *path = plugin ? uw_plugin_path(arena, error) : uw_llvm_bindir();
    if (!path)
      return false;
    puts(path);
  }
  return true;
}

uw_status uw_config_command(const uw_command_line *line, uw_error *error) {
  const uw_options *options = &line->options;
  if (line->inputs.count || line->clang_flags.count ||
      !(options->print_plugin || options->print_llvm_bindir)) {
    uw_fail(error, "config takes --plugin or --llvm-bindir, and no input");
    return UW_STATUS_FAILED;
  }
  uw_arena arena = {0};
  bool done = UW_TRY(&arena, error, print_paths(options, &arena, error));
  uw_arena_free(&arena);
  return done ? UW_STATUS_CLEAN : UW_STATUS_FAILED;
}
