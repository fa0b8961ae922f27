/* Parses, changes, copies and prints a document with each kind of value. */
#include "workload.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MANY = 40 };

static void print(const json_t *value, size_t flags) {
  char *text = json_dumps(value, flags | JSON_ENCODE_ANY);
  if (text)
    consume(text, strlen(text));
  free(text);
}

static void fill(json_t *object, json_t *array) {
  for (int i = 0; i < MANY; i++) {
    char key[8];
    snprintf(key, sizeof key, "k%d", i);
    json_object_set_new(object, key, json_integer(i));
    json_array_append_new(array, json_real(i / 4.0));
  }
  json_object_del(object, "k3");
  json_array_remove(array, 3);
  json_array_insert_new(array, 1, json_string("second"));
}

void run_workload(char **arguments) {
  (void)arguments;
  json_t *document = json_loads(
      "{\"name\": \"a\", \"list\": [1, 2.5, true, null], \"none\": {}}", 0,
      NULL);
  json_t *object = json_object();
  json_t *array = json_array();
  print(object, 0);
  print(array, 0);
  fill(object, array);
  json_object_set_new(document, "object", object);
  json_object_set_new(document, "array", array);
  print(document, JSON_INDENT(2));
  json_t *copy = json_deep_copy(document);
  consume_number(json_equal(copy, document));
  consume_number((long)json_string_length(json_object_get(copy, "name")));
  print(copy, JSON_SORT_KEYS);
  json_object_clear(copy);
  json_decref(copy);
  json_decref(document);
}
