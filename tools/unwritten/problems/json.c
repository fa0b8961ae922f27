/* The JSON of `solve` and `summary`, one function a line. */
#include "query.h"

#include "report/unicode.h"

#include <stdlib.h>
#include <string.h>

json_t *uw_json_name(uw_query *query, const char *name) {
  json_t *valid = json_string(name);
  return valid ? valid
               : json_string(uw_to_utf8(&query->scratch, name, strlen(name)));
}

void uw_json_push(uw_query *query, json_t *array, json_t *value) {
  if (json_array_append_new(array, value) != 0)
    uw_out_of_memory(&query->arena);
}

json_t *uw_json_names(uw_query *query, const uw_strings *names) {
  json_t *array = json_array();
  for (uint32_t i = 0; i < names->count; i++)
    uw_json_push(query, array, uw_json_name(query, names->items[i]));
  return array;
}

json_t *uw_json_function(uw_query *query, const uw_code *code, uint32_t p,
                         json_t *more) {
  const uw_procedure *procedure = &code->procedures.items[p];
  uw_position position = procedure->function->position;
  json_t *function = json_pack(
      "{so so sI}", "name", uw_json_name(query, procedure->name), "file",
      uw_json_name(query, uw_file_at(code, p, position)->name), "line",
      (json_int_t)position.line);
  if (json_object_update_new(function, more) != 0)
    uw_out_of_memory(&query->arena);
  return function;
}

void uw_json_put(uw_query *query, json_t *value, size_t flags) {
  char *text = value ? json_dumps(value, flags | JSON_ENSURE_ASCII) : NULL;
  json_decref(value);
  if (!text)
    uw_out_of_memory(&query->arena);
  fputs(text, query->out);
  free(text);
}

void uw_json_begin(uw_query *query, json_t *head) {
  fputc('{', query->out);
  uw_json_put(query, head, JSON_EMBED);
  fputs(", \"functions\": [", query->out);
}

void uw_json_next(uw_query *query, json_t *function, bool first) {
  fputs(first ? "\n" : ",\n", query->out);
  uw_json_put(query, function, 0);
}

void uw_json_end(uw_query *query) { fputs("\n]}\n", query->out); }
