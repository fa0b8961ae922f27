#include "scene.h"

#include "support/file.h"

#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *working_folder(scene *s) {
  return uw_path_absolute(&s->arena, NULL, ".");
}

int enter_scene(void **state) {
  scene *s = calloc(1, sizeof *s);
  *state = s;
  s->inputs = uw_path_absolute(&s->arena, NULL, "Inputs");
  char folder[] = P_tmpdir "/unwritten-report-XXXXXX";
  if (!mkdtemp(folder) || chdir(folder) != 0)
    return -1;
  s->folder = working_folder(s);
  return 0;
}

static int remove_entry(const char *path, const struct stat *status, int type,
                        struct FTW *walk) {
  (void)status, (void)type, (void)walk;
  return remove(path);
}

int leave_scene(void **state) {
  scene *s = *state;
  int failed = chdir(uw_path_folder(&s->arena, s->inputs)) ||
               nftw(s->folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
  uw_findings_free(&s->findings);
  uw_arena_free(&s->arena);
  free(s);
  return failed;
}

void put_file(scene *s, const char *path, const char *text) {
  assert_true(uw_make_folders(uw_path_folder(&s->arena, path), &s->error));
  FILE *file = fopen(path, "w");
  assert_non_null(file);
  fputs(text, file);
  assert_int_equal(fclose(file), 0);
}

const char *get_file(scene *s, const char *path) {
  uw_bytes bytes = {0};
  if (!uw_read_file(&s->arena, path, UW_MIB(64), &bytes, &s->error))
    fail_msg("%s", s->error.message);
  return bytes.data;
}

void go_to(scene *s, const char *folder) {
  const char *path = uw_path_join(&s->arena, s->folder, folder);
  assert_true(uw_make_folders(path, &s->error));
  assert_int_equal(chdir(path), 0);
}

uw_location at(scene *s, const char *file, uint32_t line, uint32_t column) {
  return (uw_location){{file, working_folder(s)}, line, column, "f"};
}

uw_finding *add_read(scene *s, uw_location location, const char *name) {
  const char *message =
      uw_format(&s->arena, "'%s' may be used uninitialized", name);
  UW_PUSH(&s->findings.arena, s->findings.list,
          (uw_finding){.level = UW_MAYBE,
                       .location = location,
                       .origin = location,
                       .name = name,
                       .message = message});
  return &UW_LAST(s->findings.list);
}

void add_note(scene *s, uw_note_kind kind, uw_location location, uint32_t depth,
              const char *message) {
  uw_finding *finding = &UW_LAST(s->findings.list);
  size_t size = finding->note_count * sizeof(uw_note);
  finding->notes =
      uw_grow(&s->arena, finding->notes, size, size + sizeof(uw_note));
  finding->notes[finding->note_count++] =
      (uw_note){kind, location, depth, message};
  if (kind == UW_NOTE_ORIGIN)
    finding->origin = location;
}

void forget_findings(scene *s) { uw_findings_free(&s->findings); }

uw_report *new_report(scene *s) {
  uw_report *report = uw_report_new(&s->findings, &s->options, &s->error);
  assert_non_null(report);
  return report;
}

size_t count_reported(scene *s) {
  uw_report *report = new_report(s);
  size_t count = uw_report_count(report, UW_UNPROVEN);
  uw_report_free(report);
  return count;
}

const char *render_styled(scene *s, uw_report_style style) {
  const char *path = uw_path_join(&s->arena, s->folder, "rendered");
  FILE *file = fopen(path, "w");
  assert_non_null(file);
  uw_report *report = new_report(s);
  assert_true(uw_report_print(report, style, fileno(file), &s->error));
  uw_report_free(report);
  fclose(file);
  return get_file(s, path);
}

const char *render(scene *s, uw_report_format format) {
  return render_styled(s, (uw_report_style){.format = format});
}

const char *member(scene *s, const char *json, const char *path) {
  json_t *document = json_loads(json, 0, NULL);
  assert_non_null(document);
  const json_t *value = document;
  char *rest = uw_strdup(&s->arena, path);
  for (const char *key; (key = strsep(&rest, "/"));)
    value = json_is_array(value) ? json_array_get(value, strtoul(key, NULL, 10))
                                 : json_object_get(value, key);
  char *dumped = json_dumps(value, JSON_COMPACT | JSON_ENCODE_ANY);
  const char *text = uw_strdup(&s->arena, dumped ? dumped : "absent");
  free(dumped);
  json_decref(document);
  return text;
}

void assert_contains(const char *text, const char *part) {
  if (!strstr(text, part))
    fail_msg("'%s' is not in:\n%s", part, text);
}
