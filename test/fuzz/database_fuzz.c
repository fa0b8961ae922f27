/* Compilation databases, and the recipes made from them. Nothing is run. */
#include "common/fuzz.h"

#include "driver/recipe.h"

#include <string.h>

/* A response file would be read from outside the input. */
static bool is_self_contained(const uw_database_entry *entry) {
  for (uint32_t i = 0; i < entry->command.count; i++)
    if (entry->command.items[i][0] == '@')
      return false;
  return true;
}

static void make_recipe(uw_arena *arena, const uw_database_entry *entry) {
  uw_recipe recipe;
  uw_error error = {{0}};
  if (!uw_recipe_of_entry(arena, entry, &recipe, &error)) {
    REQUIRE(error.message[0]);
    return;
  }
  /* The last word stands in for Clang's errors. Retries must come to an end. */
  uint32_t before = recipe.flags.count;
  bool dropped =
      uw_recipe_drop_refused(arena, &recipe, UW_LAST(entry->command));
  REQUIRE(dropped == (recipe.flags.count < before));
  REQUIRE(recipe.foreign_count == recipe.flags.count);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const char path[] = "/build/compile_commands.json";
  uw_arena arena = {0};
  uw_error error = {{0}};
  uw_bytes text = {0};
  uw_database database = {0};
  if (!uw_decode_text(&arena, data, size, path, &text, &error) ||
      !uw_database_parse(&arena, text, path, &database, &error))
    REQUIRE(strstr(error.message, path));
  for (uint32_t i = 0; i < database.count; i++)
    if (is_self_contained(&database.items[i]))
      make_recipe(&arena, &database.items[i]);
  uw_arena_free(&arena);
  return 0;
}
