/* Which findings a baseline excuses, how it is written, and what is refused. */
#include "common/scene.h"

#include <stdio.h>
#include <string.h>

/* Writes a file, and adds a read of x for each of its lines that has an x. */
static void add_file(scene *s, const char *path, const char *text) {
  put_file(s, path, text);
  uint32_t line = 1;
  for (; *text; text++)
    if (*text == '\n')
      line++;
    else if (*text == 'x')
      add_read(s, at(s, path, line, 1), "x");
}

static void accept_all(scene *s, const char *path) {
  uw_report *report = new_report(s);
  uw_report_style style = {.format = UW_REPORT_BASELINE};
  assert_true(uw_report_save(report, style, path, &s->error));
  uw_report_free(report);
  forget_findings(s);
}

/* The findings that are left, as text. */
static const char *news(scene *s, const char *path) {
  uw_report *report = new_report(s);
  if (!uw_report_apply_baseline(report, path, &s->error))
    fail_msg("%s", s->error.message);
  assert_true(uw_report_save(report, (uw_report_style){0}, "news", &s->error));
  uw_report_free(report);
  forget_findings(s);
  return get_file(s, "news");
}

static void assert_one_new(scene *s, const char *path, const char *place) {
  const char *text = news(s, path);
  assert_memory_equal(text, place, strlen(place));
  assert_null(strstr(strstr(text, "warning:") + 1, "warning:"));
}

static void add_fixture_findings(scene *s) {
  add_file(s, "src/net.c", "  send(x,\t\"a\"); // soon\nbind(x);\nbind(x);\n");
  add_file(s, "caf\xe9.c", "puts(\"\u00e9\", x);\n");
}

static const char *fixture(scene *s, int version) {
  return get_file(
      s, uw_format(&s->arena, "%s/baseline-v%d.json", s->inputs, version));
}

static void is_written_sorted_with_a_line_each(void **state) {
  scene *s = *state;
  add_fixture_findings(s);
  accept_all(s, "base");
  assert_string_equal(get_file(s, "base"), fixture(s, 2));
}

/* The read on line 3, of the object that is declared on `line`. */
static void add_object(scene *s, uint32_t line) {
  put_file(s, "a.c", "int old;\nint new;\nuse(x);\n");
  add_read(s, at(s, "a.c", 3, 1), "x")->origin = at(s, "a.c", line, 1);
}

static void an_entry_excuses_only_its_object(void **state) {
  scene *s = *state;
  add_object(s, 1);
  accept_all(s, "base");
  add_object(s, 2);
  assert_one_new(s, "base", "a.c:3");
  add_object(s, 2);
  add_object(s, 1);
  assert_one_new(s, "base", "a.c:3");
  add_object(s, 1);
  put_file(s, "a.c", "long old;\nint new;\nuse(x);\n");
  assert_string_equal(news(s, "base"), "");
}

static void version_1_excuses_every_object_under_any_name(void **state) {
  scene *s = *state;
  put_file(s, "base",
           "{\"format\": \"unwritten-baseline\", \"version\": 1, "
           "\"findings\": [{\"file\": \"a.c\", \"function\": \"f\", "
           "\"name\": \"*p\", \"code\": \"use(x);\"}]}");
  add_object(s, 1);
  add_object(s, 2);
  assert_string_equal(news(s, "base"), "");
}

static void a_large_baseline_is_skimmed_to_the_same_end(void **state) {
  scene *s = *state;
  put_file(s, "a.c", "use(x);\n");
  uw_location read = at(s, "a.c", 1, 1);
  for (int i = 0; i < 400; i++) {
    read.function = uw_format(&s->arena, "f%d%s", i, i == 3 ? "\u00e9" : "");
    add_read(s, read, "x");
  }
  accept_all(s, "base");
  const char *functions[] = {"f3\u00e9", "f7", "absent"};
  for (size_t i = 0; i < UW_COUNT(functions); i++) {
    read.function = functions[i];
    add_read(s, read, "x");
  }
  assert_one_new(s, "base", "a.c:1");
}

static void version_1_opens_as_editors_save_it(void **state) {
  scene *s = *state;
  char *saved = uw_alloc(&s->arena, strlen(fixture(s, 1)) + 2, 2);
  char *end = stpcpy(saved, "\xef\xbb\xbf");
  for (const char *byte = fixture(s, 1); *byte; byte++)
    if (strncmp(byte, "\\u00E9", 6) == 0) {
      *end++ = '\xe9';
      byte += 5;
    } else {
      end = *byte == '\n' ? stpcpy(end, "\r\n") : mempcpy(end, byte, 1);
    }
  const char *forms[] = {fixture(s, 1), saved};
  for (size_t i = 0; i < UW_COUNT(forms); i++) {
    put_file(s, "base", forms[i]);
    add_fixture_findings(s);
    assert_string_equal(news(s, "base"), "");
  }
}

static void survives_moved_and_reformatted_lines(void **state) {
  scene *s = *state;
  add_file(s, "a.c", "one(x);\ntwo(x);\n");
  accept_all(s, "base");
  add_file(s, "a.c", "new(x);\r\n\r\n\ttwo (x); // why\r\none(x);\r\n");
  assert_one_new(s, "base", "a.c:1:");
}

static void survives_an_edit_of_the_line(void **state) {
  scene *s = *state;
  add_file(s, "a.c", "one(x);\n");
  accept_all(s, "base");
  add_file(s, "a.c", "one(x, 1);\n");
  assert_string_equal(news(s, "base"), "");
}

static void a_line_excuses_one_finding(void **state) {
  scene *s = *state;
  add_file(s, "a.c", "use(x);\n");
  accept_all(s, "base");
  add_file(s, "a.c", "use(x);\nuse(x);\n");
  assert_one_new(s, "base", "a.c:2:");
}

static void another_function_or_name_is_new(void **state) {
  scene *s = *state;
  add_file(s, "a.c", "use(x);\n");
  accept_all(s, "base");
  add_read(s, at(s, "a.c", 1, 1), "x")->location.function = "g";
  assert_one_new(s, "base", "a.c:1:");
  add_read(s, at(s, "a.c", 1, 1), "y");
  assert_one_new(s, "base", "a.c:1:");
}

static void a_partial_run_cannot_claim_other_lines(void **state) {
  scene *s = *state;
  add_file(s, "one/a.c", "old(x);\n");
  accept_all(s, "base");
  add_file(s, "two/a.c", "old(x);\n");
  assert_one_new(s, "base", "two/a.c:1:");
  put_file(s, "one/a.c", "old(x);\nnew(x);\n");
  add_read(s, at(s, "one/a.c", 2, 1), "x");
  assert_one_new(s, "base", "one/a.c:2:");
}

static void survives_a_renamed_file(void **state) {
  scene *s = *state;
  add_file(s, "old.c", "use(x);\n");
  accept_all(s, "base");
  assert_int_equal(remove("old.c"), 0);
  add_file(s, "src/new.c", "use(x);\n");
  assert_string_equal(news(s, "base"), "");
}

static void survives_a_copied_checkout(void **state) {
  scene *s = *state;
  go_to(s, "first");
  add_file(s, "src/a.c", "use(x);\n");
  accept_all(s, "../outside");
  go_to(s, ".");
  add_file(s, "first/src/a.c", "use(x);\n");
  accept_all(s, "first/inside");
  assert_string_equal(get_file(s, "outside"), get_file(s, "first/inside"));

  put_file(s, "second/inside", get_file(s, "first/inside"));
  add_file(s, "second/src/a.c", "use(x);\n");
  assert_string_equal(news(s, "second/inside"), "");
  go_to(s, "second/src");
  add_file(s, "a.c", "use(x);\n");
  assert_string_equal(news(s, "../../outside"), "");
}

static void survives_a_copy_within_a_larger_checkout(void **state) {
  scene *s = *state;
  put_file(s, ".git", "");
  add_file(s, "first/a.c", "use(x);\n");
  accept_all(s, "first/base");
  put_file(s, "second/base", get_file(s, "first/base"));
  add_file(s, "second/a.c", "use(x);\n");
  assert_string_equal(news(s, "second/base"), "");
}

static void assert_refused(scene *s, const char *text, const char *cause) {
  if (text)
    put_file(s, "base", text);
  uw_report *report = new_report(s);
  assert_false(uw_report_apply_baseline(report, "base", &s->error));
  assert_contains(s->error.message, "'base'");
  assert_contains(s->error.message, cause);
  assert_int_equal(uw_report_count(report, UW_UNPROVEN),
                   s->findings.list.count);
  uw_report_free(report);
}

#define HEAD "{\"format\": \"unwritten-baseline\", "

static void a_faulty_one_is_refused_with_the_cause(void **state) {
  scene *s = *state;
  add_fixture_findings(s);
  assert_refused(s, NULL, "No such file");
  assert_refused(s, "\n", "it is empty");
  assert_refused(s, "{\n\n\033", "line 3: ");
  assert_null(strchr(s->error.message, '\033'));
  assert_refused(s, "{\n<<<<<<< HEAD\n", "merge conflict");
  assert_refused(s, "[]", "is not a baseline");
  assert_refused(s, render(s, UW_REPORT_JSON), "is not a baseline");
  assert_refused(s, HEAD "\"version\": \"1\"}", "no valid \"version\"");
  assert_refused(s, HEAD "\"version\": 3}", "has version 3");
  assert_refused(s, HEAD "\"version\": 1}", "no list of \"findings\"");
  assert_refused(s, HEAD "\"version\": 1, \"findings\": [{\"file\": \"a\"}]}",
                 "finding 1 has no \"function\"");
}

static void every_truncation_is_refused(void **state) {
  scene *s = *state;
  const char *whole = fixture(s, 1);
  for (size_t size = 0; size + 1 < strlen(whole); size++)
    assert_refused(s, uw_strndup(&s->arena, whole, size), "is damaged");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SCENE_TEST(is_written_sorted_with_a_line_each),
      SCENE_TEST(an_entry_excuses_only_its_object),
      SCENE_TEST(version_1_excuses_every_object_under_any_name),
      SCENE_TEST(a_large_baseline_is_skimmed_to_the_same_end),
      SCENE_TEST(version_1_opens_as_editors_save_it),
      SCENE_TEST(survives_moved_and_reformatted_lines),
      SCENE_TEST(survives_an_edit_of_the_line),
      SCENE_TEST(a_line_excuses_one_finding),
      SCENE_TEST(another_function_or_name_is_new),
      SCENE_TEST(a_partial_run_cannot_claim_other_lines),
      SCENE_TEST(survives_a_renamed_file),
      SCENE_TEST(survives_a_copied_checkout),
      SCENE_TEST(survives_a_copy_within_a_larger_checkout),
      SCENE_TEST(a_faulty_one_is_refused_with_the_cause),
      SCENE_TEST(every_truncation_is_refused),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
