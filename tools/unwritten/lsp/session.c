/* Documents are synchronized whole, so a message that is refused spoils no
 * later one. */
#include "session.h"

#include "config.h"
#include "ignore.h"
#include "report/unicode.h"
#include "support/stream.h"
#include "support/try.h"

#include <stdlib.h>
#include <string.h>

enum {
  PARSE_ERROR = -32700,
  INVALID_REQUEST = -32600,
  METHOD_NOT_FOUND = -32601,
  INVALID_PARAMS = -32602,
  NOT_INITIALIZED = -32002,
};

enum { SYNC_WHOLE = 1, TYPE_ERROR = 1, TYPE_WARNING = 2 };

static const char *const encodings[] = {
    [UW_UTF16] = "utf-16", [UW_UTF8] = "utf-8", [UW_UTF32] = "utf-32"};

void uw_session_begin(uw_session *session, int output) {
  *session = (uw_session){.output = output, .documents = json_object()};
}

void uw_session_end(uw_session *session) {
  json_decref(session->documents);
  uw_frames_free(&session->frames);
  uw_arena_free(&session->scratch);
}

static void send(uw_session *session, json_t *message) {
  json_object_set_new(message, "jsonrpc", json_string("2.0"));
  char *text = json_dumps(message, JSON_COMPACT);
  json_decref(message);
  if (!text)
    return;
  char header[64];
  size_t size = strlen(text);
  snprintf(header, sizeof header, "Content-Length: %zu\r\n\r\n", size);
  session->ended |= !uw_write_whole(session->output, header, strlen(header)) ||
                    !uw_write_whole(session->output, text, size);
  free(text);
}

void uw_notify(uw_session *session, const char *method, json_t *parameters) {
  send(session, json_pack("{ss so}", "method", method, "params", parameters));
}

void uw_tell_user(uw_session *session, uw_urgency urgency, const char *text) {
  uw_arena *arena = &session->scratch;
  bool shown = urgency == UW_SHOW_ERROR;
  uw_notify(
      session, shown ? "window/showMessage" : "window/logMessage",
      json_pack("{si so}", "type", shown ? TYPE_ERROR : TYPE_WARNING, "message",
                uw_any_string(arena, uw_format(arena, "unwritten: %s", text))));
}

static void refuse(uw_session *session, json_t *id, int code,
                   const char *text) {
  send(session, json_pack("{sO? s{si so}}", "id", id, "error", "code", code,
                          "message", uw_any_string(&session->scratch, text)));
}

/* A handler returns its result, or NULL if the parameters are wrong. */

static json_t *initialize(uw_session *session, json_t *parameters) {
  json_t *can = json_object_get(parameters, "capabilities");
  json_t *offered =
      json_object_get(json_object_get(can, "general"), "positionEncodings");
  for (size_t i = json_array_size(offered); i-- > 0;) {
    const char *name = json_string_value(json_array_get(offered, i));
    for (size_t e = 0; name && e < UW_COUNT(encodings); e++)
      if (strcmp(name, encodings[e]) == 0)
        session->encoding = (uw_encoding)e;
  }
  json_t *watching = json_object_get(json_object_get(can, "workspace"),
                                     "didChangeWatchedFiles");
  session->can_watch =
      json_is_true(json_object_get(watching, "dynamicRegistration"));
  session->state = UW_RUNNING;
  return json_pack("{s{ss s{sb si sb} sb} s{ss ss}}", "capabilities",
                   "positionEncoding", encodings[session->encoding],
                   "textDocumentSync", "openClose", true, "change", SYNC_WHOLE,
                   "save", true, "codeActionProvider", true, "serverInfo",
                   "name", "unwritten", "version", UW_VERSION);
}

static json_t *ask_to_watch(uw_session *session, json_t *parameters) {
  (void)parameters;
  if (session->can_watch)
    send(session,
         json_pack("{ss ss s{s[{ss ss s{s[{ss} {ss}]}}]}}", "id", "watch",
                   "method", "client/registerCapability", "params",
                   "registrations", "id", "files", "method",
                   "workspace/didChangeWatchedFiles", "registerOptions",
                   "watchers", "globPattern", "**/*.{c,h,json,models}",
                   "globPattern", "**/{.unwritten,compile_flags.txt}"));
  session->can_watch = false;
  return json_null();
}

static json_t *shut_down(uw_session *session, json_t *parameters) {
  (void)parameters;
  session->state = UW_SHUT_DOWN;
  return json_null();
}

static json_t *note_change(uw_session *session, json_t *parameters) {
  (void)parameters;
  session->changed = true;
  return json_null();
}

static const char *uri_in(const json_t *parameters) {
  return uw_string_in(json_object_get(parameters, "textDocument"), "uri");
}

/* A document that is no file has the path "", and is never kept. */
static const char *path_in(uw_session *session, const json_t *parameters) {
  const char *path = uw_path_of_uri(&session->scratch, uri_in(parameters));
  return path ? path : "";
}

static json_t *set_text(uw_session *session, json_t *document,
                        json_t *parameters, json_t *text) {
  json_t *version =
      json_object_get(json_object_get(parameters, "textDocument"), "version");
  json_object_set(document, "text", text);
  json_object_set(document, "edited", json_true());
  if (json_is_integer(version))
    json_object_set(document, "version", version);
  session->changed |= document != NULL;
  return json_null();
}

static json_t *open_document(uw_session *session, json_t *parameters) {
  json_t *text =
      json_object_get(json_object_get(parameters, "textDocument"), "text");
  const char *path = path_in(session, parameters);
  if (!uri_in(parameters) || !json_is_string(text))
    return NULL;
  if (*path)
    json_object_set_new(session->documents, path,
                        json_pack("{ss}", "uri", uri_in(parameters)));
  return set_text(session, json_object_get(session->documents, path),
                  parameters, text);
}

static json_t *change_document(uw_session *session, json_t *parameters) {
  json_t *changes = json_object_get(parameters, "contentChanges");
  json_t *last = json_array_get(changes, json_array_size(changes) - 1);
  json_t *text = json_object_get(last, "text");
  if (!uri_in(parameters) || !json_is_string(text) ||
      json_is_object(json_object_get(last, "range")))
    return NULL;
  json_t *document =
      json_object_get(session->documents, path_in(session, parameters));
  session->outdated |= document != NULL;
  return set_text(session, document, parameters, text);
}

static json_t *close_document(uw_session *session, json_t *parameters) {
  const char *path = path_in(session, parameters);
  if (json_object_del(session->documents, path) == 0)
    session->changed = session->outdated = true;
  return uri_in(parameters) ? json_null() : NULL;
}

static json_t *offer_actions(uw_session *session, json_t *parameters) {
  json_t *document =
      json_object_get(session->documents, path_in(session, parameters));
  if (!uri_in(parameters))
    return NULL;
  return document ? uw_ignore_actions(&session->scratch, document,
                                      json_object_get(parameters, "context"))
                  : json_array();
}

typedef struct method {
  const char *name;
  json_t *(*handle)(uw_session *session, json_t *parameters);
} method;

static const method methods[] = {
    {"initialize", initialize},
    {"initialized", ask_to_watch},
    {"shutdown", shut_down},
    {"textDocument/didOpen", open_document},
    {"textDocument/didChange", change_document},
    {"textDocument/didClose", close_document},
    {"textDocument/didSave", note_change},
    {"textDocument/codeAction", offer_actions},
    {"workspace/didChangeWatchedFiles", note_change},
};

static const method *find_method(const char *name) {
  for (size_t i = 0; i < UW_COUNT(methods); i++)
    if (strcmp(methods[i].name, name) == 0)
      return &methods[i];
  return NULL;
}

static void call(uw_session *session, const method *row, json_t *id,
                 json_t *parameters) {
  json_t *result = row->handle(session, parameters);
  if (result && id) {
    send(session, json_pack("{sO so}", "id", id, "result", result));
    return;
  }
  const char *fault = uw_format(
      &session->scratch, "the parameters of '%s' are malformed", row->name);
  if (id)
    refuse(session, id, INVALID_PARAMS, fault);
  else if (!result)
    uw_tell_user(session, UW_LOG_WARNING, fault);
  json_decref(result);
}

/* A notification gets no answer, even if it is unknown or out of turn. */
static void dispatch(uw_session *session, const char *name, json_t *id,
                     json_t *parameters) {
  const method *row = find_method(name);
  bool begins = row && row->handle == initialize;
  bool in_turn = session->state == (begins ? UW_NEW : UW_RUNNING);
  if (strcmp(name, "exit") == 0)
    session->ended = true;
  else if (row && in_turn)
    call(session, row, id, parameters);
  else if (id && in_turn)
    refuse(session, id, METHOD_NOT_FOUND, "the method is not known");
  else if (id && session->state == UW_NEW)
    refuse(session, id, NOT_INITIALIZED, "'initialize' must come first");
  else if (id)
    refuse(session, id, INVALID_REQUEST, "the request comes too late");
}

static void take_message(uw_session *session, json_t *message) {
  json_t *id = json_object_get(message, "id");
  const char *name = uw_string_in(message, "method");
  bool has_good_id = json_is_string(id) || json_is_integer(id);
  if (name && (!id || has_good_id))
    dispatch(session, name, id, json_object_get(message, "params"));
  else if (!json_object_get(message, "result") &&
           !json_object_get(message, "error"))
    refuse(session, has_good_id ? id : NULL, INVALID_REQUEST,
           "a message is neither a request, a notification nor a response");
}

/* Some editors pass on the bytes of a file that is not UTF-8. */
static json_t *parse(uw_arena *arena, uw_bytes body, json_error_t *fault) {
  const size_t flags = JSON_DECODE_ANY | JSON_ALLOW_NUL;
  json_t *message = json_loadb(body.data, body.size, flags, fault);
  if (message || json_error_code(fault) != json_error_invalid_utf8)
    return message;
  return json_loads(uw_to_utf8(arena, body.data, body.size), flags, fault);
}

static bool take_frame(uw_session *session, json_t **message) {
  uw_bytes body;
  uw_error error;
  json_error_t fault;
  uw_frame frame = uw_frames_next(&session->frames, &body, &error);
  if (frame == UW_NO_FRAME)
    return false;
  if (frame == UW_GOOD_FRAME) {
    *message = parse(&session->scratch, body, &fault);
    if (!*message)
      uw_fail(&error, "a message is not JSON: %s", fault.text);
  }
  if (*message)
    take_message(session, *message);
  else
    refuse(session, NULL, PARSE_ERROR, error.message);
  return true;
}

static bool try_frame(uw_session *session, json_t **message) {
  uw_error ignored;
  return UW_TRY(&session->scratch, &ignored, take_frame(session, message));
}

void uw_session_take(uw_session *session, const void *bytes, size_t size) {
  session->ended |= !uw_frames_add(&session->frames, bytes, size);
  for (bool more = true; more && !session->ended;) {
    json_t *message = NULL;
    more = try_frame(session, &message);
    json_decref(message);
    uw_arena_reset(&session->scratch);
  }
}
