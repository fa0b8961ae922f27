/* This is `unwritten check --format=json` under an overlay of the unsaved
 * documents. All that lasts from one check to the next is in the cache. */
#include "examine.h"

#include "../find.h"
#include "../loader.h"
#include "diagnostics.h"
#include "driver/process.h"
#include "programs.h"
#include "support/stream.h"
#include "support/try.h"

#include <unistd.h>

typedef struct exam {
  uw_arena arena;
  const uw_session *session;
  const char *program;
  uw_command_line line;
  uw_revision revision;
  uw_overlay checked; /* the text that the models were made from */
  uw_inputs inputs;
  uw_findings findings;
  json_t *result;
} exam;

static bool is_saved(uw_arena *arena, const char *path, uw_bytes text) {
  struct stat status;
  uw_bytes saved;
  uw_error ignored;
  return stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
         uw_read_file(arena, path, text.size, &saved, &ignored) &&
         saved.size == text.size && !memcmp(saved.data, text.data, text.size);
}

static bool make_revision(exam *e, uw_error *error) {
  uw_revision *revision = &e->revision;
  revision->overlay = (uw_overlay){.arena = &e->arena, .purpose = "editor"};
  revision->keeps_last_good = true;
  revision->is_wary = !e->line.options.database;
  const char *path = NULL;
  json_t *document = NULL;
  json_object_foreach(e->session->documents, path, document) {
    uw_bytes text = uw_bytes_in(document, "text");
    const char *program = uw_string_in(document, "program");
    if (!is_saved(&e->arena, path, text) &&
        !uw_overlay_add(&revision->overlay, path, text, error))
      return false;
    if (program && strcmp(program, e->program) == 0 &&
        strcmp(uw_path_extension(path), ".c") == 0)
      UW_PUSH(&e->arena, revision->guests, (uw_guest){.path = path});
  }
  return uw_overlay_seal(&revision->overlay, error);
}

/* The real paths of the files that the stale modules, or the others, have code
 * from. */
static uw_names files_of(exam *e, bool stale) {
  const uw_loader *loader = e->inputs.loader;
  uw_arena *arena = &e->arena;
  uw_names seen = {0}, paths = {0};
  for (uint32_t j = 0; j < loader->jobs.count; j++) {
    const uw_module *module = loader->jobs.items[j].module;
    if (!module || loader->jobs.items[j].is_stale != stale)
      continue;
    for (uint32_t f = 0; f < module->file_count; f++) {
      const char *path = uw_path_join(arena, module->files[f].directory,
                                      module->files[f].name);
      if (!(*uw_names_slot(arena, &seen, path))++)
        *uw_names_slot(arena, &paths, uw_real_path(arena, path)) = 1;
    }
  }
  return paths;
}

static bool recall_texts(exam *e, uw_error *error) {
  uw_names old = files_of(e, true);
  uw_names fresh = old.count ? files_of(e, false) : (uw_names){0};
  json_t *stale = json_object();
  json_object_set_new(e->result, "stale", stale);
  e->checked.arena = &e->arena;
  const char *path = NULL;
  json_t *document = NULL;
  json_object_foreach(e->session->documents, path, document) {
    bool is_stale = uw_names_get(&old, path) && !uw_names_get(&fresh, path);
    uw_bytes text = uw_bytes_in(document, is_stale ? "good" : "text");
    if (is_stale)
      json_object_set(stale, path, json_true());
    if (text.data && !uw_overlay_add(&e->checked, path, text, error))
      return false;
  }
  return true;
}

static bool report(exam *e, uw_error *error) {
  uw_delivery delivery = {.descriptor = uw_scratch_file(error),
                          .system_directories = e->inputs.system_directories,
                          .overlay = &e->checked};
  e->inputs.run.options.format = UW_REPORT_JSON;
  e->findings.exhausted = 0;
  if (delivery.descriptor < 0 ||
      uw_run_report(&e->inputs.run, &e->findings, &delivery, error) ==
          UW_STATUS_FAILED)
    return false;
  json_t *document = json_load_file(
      uw_descriptor_path(&e->arena, delivery.descriptor), 0, NULL);
  if (!document)
    return uw_fail(error, "cannot read the report back");
  json_object_set_new(
      e->result, "diagnostics",
      uw_diagnostics_of(&e->arena, e->session, &e->checked, document));
  json_decref(document);
  return true;
}

static void list_unchecked(exam *e) {
  json_t *messages = json_array();
  json_object_set_new(e->result, "unchecked", messages);
  for (uint32_t i = 0; i < e->inputs.failures.count; i++)
    json_array_append_new(
        messages, uw_any_string(&e->arena, e->inputs.failures.items[i]));
}

static bool check(exam *e, uw_error *error) {
  uw_options *options = &e->line.options;
  if (!make_revision(e, error))
    return false;
  options->owns_process = false;
  options->database = uw_database_of(&e->arena, e->program, error);
  if (!options->database)
    return false;
  bool loaded = uw_inputs_load(&e->inputs, &e->line, UW_PROMOTED, error);
  list_unchecked(e);
  if (!loaded)
    return !error->message[0];
  return uw_find(&e->inputs, &e->findings, error) && recall_texts(e, error) &&
         report(e, error);
}

static bool try_check(exam *e, uw_error *error) {
  return UW_TRY(&e->arena, error, check(e, error));
}

void uw_examine(const uw_command_line *line, const uw_session *session,
                const char *program, int output) {
  exam e = {.session = session,
            .program = program,
            .line = *line,
            .result = json_object()};
  e.line.revision = &e.revision;
  e.line.quiet = true;
  uw_error error = {{0}};
  if (!try_check(&e, &error))
    json_object_set_new(e.result, "error",
                        uw_any_string(&e.arena, error.message));
  char *text = json_dumps(e.result, JSON_COMPACT);
  bool sent = text && uw_write_whole(output, text, strlen(text));
  close(output);
  uw_inputs_free(&e.inputs); /* which keeps the cache within its size */
  _exit(!sent);
}
