#include "quote.h"

#include "report/unicode.h"

#include <jansson.h>
#include <string.h>

const char *uw_json_quote(uw_arena *arena, const char *name) {
  json_t *value = json_string(name);
  if (!value)
    value = json_string(uw_to_utf8(arena, name, strlen(name)));
  size_t flags = JSON_ENCODE_ANY | JSON_ENSURE_ASCII;
  /* No byte takes more room than an escape does. */
  size_t room = sizeof "\\u0000" * (strlen(name) + 1);
  char *text = uw_alloc(arena, room, 1);
  size_t size = json_dumpb(value, text, room - 1, flags);
  json_decref(value);
  if (!size)
    uw_out_of_memory(arena);
  return text;
}
