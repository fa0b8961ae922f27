/* The report of a whole build, as its compiles come and go. */
#include "common/scene.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static bool try_merge(scene *s, uw_report_format format, const char *owner) {
  uw_report *report = new_report(s);
  const char *path = uw_format(&s->arena, "%s/all", s->folder);
  bool done = uw_report_merge(report, (uw_report_style){.format = format}, path,
                              owner, &s->error);
  uw_report_free(report);
  forget_findings(s);
  return done;
}

/* Merges a source that has a finding on `line`, or none if that is 0. */
static void compile(scene *s, const char *file, uint32_t line) {
  put_file(s, file, "");
  if (line)
    add_read(s, at(s, file, line, 0), "x")->message = "m";
  if (!try_merge(s, UW_REPORT_TEXT, file))
    fail_msg("%s", s->error.message);
}

#define FINDING(place) place ": warning: m [unwritten-maybe]\n"

static void a_recompile_replaces_its_own_findings(void **state) {
  scene *s = *state;
  compile(s, "b.c", 0);
  assert_string_equal(get_file(s, "all"), "");
  compile(s, "b.c", 2);
  compile(s, "a.c", 1);
  assert_string_equal(get_file(s, "all"), FINDING("a.c:1") FINDING("b.c:2"));
  compile(s, "a.c", 7);
  assert_string_equal(get_file(s, "all"), FINDING("a.c:7") FINDING("b.c:2"));
  compile(s, "b.c", 0);
  assert_string_equal(get_file(s, "all"), FINDING("a.c:7"));
}

static void findings_go_with_their_owner_or_the_report(void **state) {
  scene *s = *state;
  compile(s, "probe.c", 1);
  compile(s, "a.c", 1);
  assert_int_equal(remove("probe.c"), 0);
  compile(s, "b.c", 0);
  assert_string_equal(get_file(s, "all"), FINDING("a.c:1"));
  assert_int_equal(remove("all"), 0);
  compile(s, "b.c", 2);
  assert_string_equal(get_file(s, "all"), FINDING("b.c:2"));
}

static void only_an_edit_outdates_what_a_link_found(void **state) {
  scene *s = *state;
  put_file(s, "a.c", "old");
  add_read(s, at(s, "a.c", 5, 0), "x")->message = "m";
  add_read(s, at(s, "b.c", 6, 0), "x")->message = "m";
  compile(s, "program", 0);
  assert_true(try_merge(s, UW_REPORT_TEXT, "a.c"));
  assert_string_equal(get_file(s, "all"), FINDING("a.c:5") FINDING("b.c:6"));
  put_file(s, "a.c", "new");
  assert_true(try_merge(s, UW_REPORT_TEXT, "a.c"));
  assert_string_equal(get_file(s, "all"), FINDING("b.c:6"));
}

static void a_clean_compile_writes_nothing(void **state) {
  scene *s = *state;
  compile(s, "a.c", 1);
  put_file(s, "all", "untouched");
  compile(s, "b.c", 0);
  assert_string_equal(get_file(s, "all"), "untouched");
}

static void a_header_is_reported_once(void **state) {
  scene *s = *state;
  add_read(s, at(s, "a.h", 3, 0), "x")->level = UW_UNPROVEN;
  compile(s, "a.c", 0);
  add_read(s, at(s, "./a.h", 3, 0), "x")->message = "m";
  compile(s, "b.c", 0);
  assert_string_equal(get_file(s, "all"), FINDING("a.h:3"));
}

static void two_objects_at_one_read_are_two_findings(void **state) {
  scene *s = *state;
  const char *owners[] = {"a.c", "b.c"};
  for (size_t i = 0; i < UW_COUNT(owners); i++) {
    uw_finding *finding = add_read(s, at(s, "a.h", 3, 0), "x");
    finding->message = "m";
    finding->origin = at(s, owners[i], 1, 0);
    compile(s, owners[i], 0);
  }
  assert_string_equal(get_file(s, "all"), FINDING("a.h:3") FINDING("a.h:3"));
}

static ino_t identity_of(const char *path) {
  struct stat about;
  assert_int_equal(stat(path, &about), 0);
  return about.st_ino;
}

static void merge_lines(scene *s, uw_report_format format, const char *file,
                        uint32_t count) {
  put_file(s, file, "");
  for (uint32_t line = 1; line <= count; line++)
    add_read(s, at(s, file, line, 0), "x");
  assert_true(try_merge(s, format, file));
}

/* It grows in place, to what the full merge of a link then writes. */
static void a_large_report_is_not_written_again(void **state) {
  scene *s = *state;
  for (int format = UW_REPORT_TEXT; format <= UW_REPORT_BASELINE; format++) {
    remove("all");
    merge_lines(s, format, "a.c", 300);
    ino_t first = identity_of("all");
    merge_lines(s, format, "a.c", 300);
    merge_lines(s, format, "clean.c", 0);
    assert_int_equal(identity_of("all"), first);
    merge_lines(s, format, "b.c", 2);
    merge_lines(s, format, "c.c", 1);
    assert_true(format == UW_REPORT_HTML || identity_of("all") == first);
    const char *grown = get_file(s, "all");
    put_file(s, "all", "");
    merge_lines(s, format, "program", 0);
    assert_string_equal(get_file(s, "all"), grown);
  }
}

static void a_large_report_follows_edits_and_a_link_sorts_it(void **state) {
  scene *s = *state;
  merge_lines(s, UW_REPORT_TEXT, "c.c", 300);
  merge_lines(s, UW_REPORT_TEXT, "b.c", 1);
  merge_lines(s, UW_REPORT_TEXT, "program", 0);
  assert_memory_equal(get_file(s, "all"), "b.c:1", strlen("b.c:1"));
  merge_lines(s, UW_REPORT_TEXT, "a.c", 1);
  merge_lines(s, UW_REPORT_TEXT, "a.c", 0);
  assert_null(strstr(get_file(s, "all"), "a.c:"));
}

static void compiles_in_many_folders_share_a_root(void **state) {
  scene *s = *state;
  go_to(s, "top/one");
  compile(s, "a.c", 1);
  go_to(s, "top/two");
  compile(s, "a.c", 2);
  go_to(s, ".");
  assert_string_equal(get_file(s, "all"),
                      FINDING("one/a.c:1") FINDING("two/a.c:2"));
}

static void add_example(scene *s) {
  static const char *const failures[] = {"b.o is damaged"};
  put_file(s, "caf\xe9 100%.c", "int x;\nuse(x);\n");
  add_read(s, at(s, "caf\xe9 100%.c", 2, 5), "x");
  add_note(s, UW_NOTE_ORIGIN, at(s, "caf\xe9 100%.c", 1, 5), 0, "declared");
  add_note(s, UW_NOTE_DOUBT, at(s, "b.c", 0, 0), 2, "unseen");
  s->options.failures = failures;
  s->options.failure_count = 1;
}

static void every_format_is_as_without_merging(void **state) {
  scene *s = *state;
  for (int format = UW_REPORT_TEXT; format <= UW_REPORT_BASELINE; format++) {
    add_example(s);
    const char *direct = render(s, format);
    assert_true(try_merge(s, format, "caf\xe9 100%.c"));
    assert_string_equal(get_file(s, "all"), direct);
  }
}

static void version_1_of_the_parts_opens(void **state) {
  scene *s = *state;
  add_example(s);
  const char *direct = render(s, UW_REPORT_JSON);
  forget_findings(s);
  s->options.failure_count = 0;
  put_file(s, "all", "");
  put_file(s, "all.parts",
           get_file(s, uw_format(&s->arena, "%s/parts-v1.json", s->inputs)));
  assert_true(try_merge(s, UW_REPORT_JSON, "other.c"));
  assert_string_equal(get_file(s, "all"), direct);
}

static void damaged_parts_leave_the_report_alone(void **state) {
  scene *s = *state;
  compile(s, "a.c", 1);
  const char *good = get_file(s, "all.parts");
  static const char *const members[] = {"\"root\"", "\"level\"", "\"file\"",
                                        "\"findings\"", "{"};
  for (size_t i = 0; i < UW_COUNT(members); i++) {
    char *bad = uw_strdup(&s->arena, good);
    strstr(bad, members[i])[1] = '?';
    put_file(s, "all.parts", bad);
    add_read(s, at(s, "b.c", 1, 1), "x");
    assert_false(try_merge(s, UW_REPORT_TEXT, "b.c"));
    assert_contains(s->error.message, "all.parts' is damaged");
    assert_string_equal(get_file(s, "all"), FINDING("a.c:1"));
  }
}

static void parallel_compiles_lose_nothing(void **state) {
  enum { PROCESSES = 6, FILES_EACH = 5 };
  scene *s = *state;
  for (int i = 0; i < PROCESSES; i++)
    if (fork() == 0) {
      for (int k = 0; k < FILES_EACH; k++)
        compile(s, uw_format(&s->arena, "%d-%d.c", i, k), 1);
      _exit(0);
    }
  for (int status; wait(&status) > 0;)
    assert_int_equal(status, 0);
  assert_int_equal(strlen(get_file(s, "all")),
                   strlen(FINDING("0-0.c:1")) * PROCESSES * FILES_EACH);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SCENE_TEST(a_recompile_replaces_its_own_findings),
      SCENE_TEST(findings_go_with_their_owner_or_the_report),
      SCENE_TEST(only_an_edit_outdates_what_a_link_found),
      SCENE_TEST(a_clean_compile_writes_nothing),
      SCENE_TEST(a_header_is_reported_once),
      SCENE_TEST(two_objects_at_one_read_are_two_findings),
      SCENE_TEST(a_large_report_is_not_written_again),
      SCENE_TEST(a_large_report_follows_edits_and_a_link_sorts_it),
      SCENE_TEST(compiles_in_many_folders_share_a_root),
      SCENE_TEST(every_format_is_as_without_merging),
      SCENE_TEST(version_1_of_the_parts_opens),
      SCENE_TEST(damaged_parts_leave_the_report_alone),
      SCENE_TEST(parallel_compiles_lose_nothing),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
