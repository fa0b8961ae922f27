#include "board.h"

#include "programs.h"

#include <string.h>

void uw_board_begin(uw_board *board, uw_session *session,
                    const char *database) {
  *board =
      (uw_board){session, database, json_object(), json_array(), json_object()};
}

void uw_board_end(uw_board *board) {
  json_decref(board->results);
  json_decref(board->due);
  json_decref(board->published);
}

static bool has_item(const json_t *array, const json_t *item) {
  for (size_t i = 0; i < json_array_size(array); i++)
    if (json_equal(json_array_get(array, i), item))
      return true;
  return false;
}

/* A file may be a part of several programs, which may agree on a finding. */
static void add_diagnostics(json_t *all, json_t *by_uri) {
  const char *uri = NULL;
  json_t *list = NULL;
  json_object_foreach(by_uri, uri, list) {
    json_t *merged = json_object_get(all, uri);
    if (!merged)
      json_object_set_new(all, uri, json_copy(list));
    for (size_t i = 0; merged && i < json_array_size(list); i++)
      if (!has_item(merged, json_array_get(list, i)))
        json_array_append(merged, json_array_get(list, i));
  }
}

static void send(uw_board *board, const char *uri, json_t *list,
                 json_t *version) {
  json_t *diagnostics = list ? json_incref(list) : json_array();
  uw_notify(board->session, "textDocument/publishDiagnostics",
            json_pack("{ss so sO*}", "uri", uri, "diagnostics", diagnostics,
                      "version", version));
  if (list)
    json_object_set(board->published, uri, list);
  else
    json_object_del(board->published, uri);
}

/* An edited document is sent its diagnostics even if they are the same, since
 * the editor has moved its marks with the text. */
static void send_to_edited(uw_board *board, json_t *all) {
  const char *path = NULL;
  json_t *document = NULL;
  json_object_foreach(board->session->documents, path, document) {
    const char *uri = uw_string_in(document, "uri");
    const json_t *program = json_object_get(document, "program");
    if (program && !has_item(board->due, program) &&
        json_object_del(document, "edited") == 0)
      send(board, uri, json_object_get(all, uri),
           json_object_get(document, "version"));
  }
}

static void publish(uw_board *board) {
  json_t *all = json_object(), *before = json_copy(board->published);
  const char *key = NULL;
  json_t *value = NULL;
  json_object_foreach(board->results, key, value) {
    add_diagnostics(all, json_object_get(value, "diagnostics"));
  }
  send_to_edited(board, all);
  json_object_foreach(all, key, value) {
    if (!json_equal(value, json_object_get(board->published, key)))
      send(board, key, value, NULL);
  }
  json_object_foreach(before, key, value) {
    if (!json_object_get(all, key) && json_object_get(board->published, key))
      send(board, key, NULL, NULL);
  }
  json_decref(before);
  json_decref(all);
}

static void make_due(uw_board *board, bool edited) {
  uw_arena *arena = &board->session->scratch;
  const char *path = NULL;
  json_t *document = NULL;
  json_object_foreach(board->session->documents, path, document) {
    if (json_is_true(json_object_get(document, "edited")) != edited)
      continue;
    json_t *program = uw_any_string(
        arena, board->database ? board->database : uw_program_of(arena, path));
    if (!has_item(board->due, program))
      json_array_append(board->due, program);
    json_object_set_new(document, "program", program);
  }
}

void uw_board_review(uw_board *board) {
  json_array_clear(board->due);
  make_due(board, true);
  make_due(board, false);
  json_t *kept = json_object();
  for (size_t i = 0; i < json_array_size(board->due); i++) {
    const char *program = json_string_value(json_array_get(board->due, i));
    json_object_set(kept, program, json_object_get(board->results, program));
  }
  bool forgets = json_object_size(kept) < json_object_size(board->results);
  json_decref(board->results);
  board->results = kept;
  if (forgets)
    publish(board);
}

const char *uw_board_next(const uw_board *board) {
  return json_string_value(json_array_get(board->due, 0));
}

/* Each fault is told once, for as long as it lasts. */
static void tell_faults(uw_board *board, const json_t *before,
                        const json_t *result) {
  const json_t *error = json_object_get(result, "error");
  if (error && !json_equal(error, json_object_get(before, "error")))
    uw_tell_user(board->session, UW_SHOW_ERROR, json_string_value(error));
  const json_t *unchecked = json_object_get(result, "unchecked");
  for (size_t i = 0; i < json_array_size(unchecked); i++)
    if (!has_item(json_object_get(before, "unchecked"),
                  json_array_get(unchecked, i)))
      uw_tell_user(board->session, UW_LOG_WARNING,
                   json_string_value(json_array_get(unchecked, i)));
}

static void note_good_texts(uw_board *board, const json_t *program,
                            const json_t *stale) {
  const char *path = NULL;
  json_t *document = NULL;
  json_object_foreach(board->session->documents, path, document) {
    if (stale && !json_object_get(stale, path) &&
        json_equal(program, json_object_get(document, "program")))
      json_object_set(document, "good", json_object_get(document, "text"));
  }
}

void uw_board_post(uw_board *board, json_t *result) {
  const char *program = uw_board_next(board);
  tell_faults(board, json_object_get(board->results, program), result);
  note_good_texts(board, json_array_get(board->due, 0),
                  json_object_get(result, "stale"));
  json_object_set_new(board->results, program, result);
  json_array_remove(board->due, 0);
  publish(board);
}
