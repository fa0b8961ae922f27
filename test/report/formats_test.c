/* JSON, SARIF and HTML: their members, their paths and their escaping. */
#include "common/scene.h"

#include <string.h>
#include <unistd.h>

#define RESULT "runs/0/results/0/"
#define READ RESULT "locations/0/physicalLocation/"
#define FLOW RESULT "codeFlows/0/threadFlows/0/locations/"

static void add_example(scene *s) {
  put_file(s, "src/a.c", "int port;\nparse(&port);\n  bind(port);\n");
  uw_location callee = at(s, "src/parse.c", 12, 5);
  callee.function = "parse";
  add_read(s, at(s, "src/a.c", 3, 8), "port");
  add_note(s, UW_NOTE_ORIGIN, at(s, "src/a.c", 1, 5), 0, "declared here");
  add_note(s, UW_NOTE_RETURN, callee, 1, "returns here");
}

/* Whether `now` has all that `promised` has, and perhaps more members. */
static bool keeps(json_t *now, json_t *promised) {
  const char *key = NULL;
  json_t *value = NULL;
  bool kept = json_array_size(now) == json_array_size(promised);
  json_object_foreach(promised, key, value) {
    kept &= keeps(json_object_get(now, key), value);
  }
  for (size_t i = 0; i < json_array_size(promised); i++)
    kept &= keeps(json_array_get(now, i), json_array_get(promised, i));
  return json_is_object(promised) || json_is_array(promised)
             ? kept
             : json_equal(now, promised);
}

/* The fixture is what version 1 promises: later releases may only add to it. */
static void json_has_the_members_of_version_1(void **state) {
  scene *s = *state;
  add_example(s);
  const char *json = render(s, UW_REPORT_JSON);
  const char *promised =
      get_file(s, uw_format(&s->arena, "%s/report-v1.json", s->inputs));
  static const char *const paths[] = {"format", "version", "tool/name",
                                      "failures", "findings"};
  for (size_t i = 0; i < UW_COUNT(paths); i++) {
    json_t *now = json_loads(member(s, json, paths[i]), JSON_DECODE_ANY, NULL);
    json_t *then =
        json_loads(member(s, promised, paths[i]), JSON_DECODE_ANY, NULL);
    assert_true(keeps(now, then));
    json_decref(now);
    json_decref(then);
  }
  assert_string_equal(member(s, json, "root"),
                      uw_format(&s->arena, "\"%s\"", s->folder));
}

static void every_format_has_the_kind(void **state) {
  scene *s = *state;
  add_read(s, at(s, "a.c", 1, 1), "x")->kind = UW_KIND_LEAK;
  add_read(s, at(s, "a.c", 2, 1), "y");
  const char *json = render(s, UW_REPORT_JSON);
  assert_string_equal(member(s, json, "findings/0/kind"), "\"leak\"");
  assert_string_equal(member(s, json, "findings/1/kind"), "\"use\"");
  assert_string_equal(
      member(s, render(s, UW_REPORT_SARIF), RESULT "properties"),
      "{\"kind\":\"leak\",\"tags\":[\"external/cwe/cwe-457\","
      "\"external/cwe/cwe-200\"]}");
  assert_contains(render(s, UW_REPORT_TEXT),
                  "uninitialized [leak] [unwritten-maybe]\n");
  assert_contains(render(s, UW_REPORT_HTML), "\"kind\":\"leak\"");
  assert_contains(render(s, UW_REPORT_GITLAB), " [leak]");
  s->options.ignored_kinds = 1U << UW_KIND_LEAK;
  assert_string_equal(member(s, render(s, UW_REPORT_JSON), "findings/0/name"),
                      "\"y\"");
  assert_int_equal(count_reported(s), 1);
}

static void unknowns_are_null_in_json(void **state) {
  scene *s = *state;
  add_read(s, at(s, "a.c", 0, 0), "x")->name = NULL;
  const char *json = render(s, UW_REPORT_JSON);
  assert_string_equal(member(s, json, "findings/0/line"), "null");
  assert_string_equal(member(s, json, "findings/0/name"), "null");
  assert_string_equal(
      member(s, render(s, UW_REPORT_SARIF), READ "region/startLine"), "1");
}

static void no_findings_is_still_a_document(void **state) {
  scene *s = *state;
  assert_string_equal(member(s, render(s, UW_REPORT_JSON), "findings"), "[]");
  assert_string_equal(member(s, render(s, UW_REPORT_SARIF), "runs/0/results"),
                      "[]");
  assert_contains(render(s, UW_REPORT_HTML), "\"findings\":[]");
}

static void sarif_has_a_rule_a_region_and_a_flow(void **state) {
  scene *s = *state;
  add_example(s);
  static const char *const expected[][2] = {
      {"version", "\"2.1.0\""},
      {RESULT "ruleId", "\"unwritten-maybe\""},
      {RESULT "ruleIndex", "1"},
      {"runs/0/tool/driver/rules/1/id", "\"unwritten-maybe\""},
      {"runs/0/tool/driver/rules/1/properties/tags/2",
       "\"external/cwe/cwe-457\""},
      {"runs/0/invocations/0/executionSuccessful", "true"},
      {READ "artifactLocation/uri", "\"src/a.c\""},
      {READ "region",
       "{\"startLine\":3,\"startColumn\":8,\"endLine\":3,\"endColumn\":12}"},
      {FLOW "1/location/message/text", "\"returns here\""},
      {FLOW "1/nestingLevel", "1"},
      {FLOW "2/location/physicalLocation/region/startLine", "3"},
      {FLOW "2/nestingLevel", "0"},
      {FLOW "3", "absent"}};
  const char *sarif = render(s, UW_REPORT_SARIF);
  for (size_t i = 0; i < UW_COUNT(expected); i++)
    assert_string_equal(member(s, sarif, expected[i][0]), expected[i][1]);
}

static void sarif_counts_columns_in_utf16(void **state) {
  scene *s = *state;
  put_file(s, "a.c", "\xef\xbb\xbf\u00e9\U0001F600\xe9\tx;\n");
  add_read(s, at(s, "a.c", 1, 12), "x");
  assert_string_equal(
      member(s, render(s, UW_REPORT_SARIF), READ "region/startColumn"), "6");
}

static void a_long_flow_keeps_its_read(void **state) {
  scene *s = *state;
  add_read(s, at(s, "a.c", 7, 1), "x");
  for (int i = 0; i < 1100; i++)
    add_note(s, UW_NOTE_BRANCH, at(s, "a.c", 1, 1), 0, "taken");
  const char *sarif = render(s, UW_REPORT_SARIF);
  assert_contains(member(s, sarif, FLOW "999/location/message"), "'x' may");
  assert_string_equal(member(s, sarif, FLOW "1000"), "absent");
}

static void failures_are_part_of_a_report(void **state) {
  scene *s = *state;
  static const char *const failures[] = {"b.c does not compile"};
  s->options.failures = failures;
  s->options.failure_count = 1;
  assert_contains(member(s, render(s, UW_REPORT_JSON), "failures"), "b.c");
  assert_contains(render(s, UW_REPORT_HTML), failures[0]);
  const char *run = member(s, render(s, UW_REPORT_SARIF), "runs/0/invocations");
  assert_contains(run, "\"executionSuccessful\":false");
  assert_contains(run, failures[0]);
}

static const char *uri_of(scene *s, const char *file) {
  forget_findings(s);
  add_read(s, at(s, file, 1, 1), "x");
  return member(s, render(s, UW_REPORT_SARIF), READ "artifactLocation/uri");
}

static void paths_start_at_the_top_of_the_checkout(void **state) {
  scene *s = *state;
  put_file(s, "top/.git", "");
  put_file(s, "top/lib/src/a.c", "x;\n");
  assert_int_equal(symlink("src/a.c", "top/lib/link.c"), 0);
  go_to(s, "top/lib");
  s->options.project = ".";
  assert_string_equal(uri_of(s, "src/a.c"), "\"lib/src/a.c\"");
  assert_string_equal(uri_of(s, "link.c"), "\"lib/src/a.c\"");
  assert_string_equal(uri_of(s, "/opt/a b.c"), "\"file:///opt/a%20b.c\"");
  s->options.project = NULL;
  go_to(s, "outside");
  assert_string_equal(uri_of(s, "../top/lib/src/a.c"), "\"lib/src/a.c\"");
}

static void paths_have_a_root_with_no_checkout(void **state) {
  scene *s = *state;
  put_file(s, "top/src/a.c", "x;\n");
  go_to(s, "top/build");
  assert_string_equal(uri_of(s, "../src/a.c"), "\"src/a.c\"");
  s->options.project = "../..";
  assert_string_equal(uri_of(s, "../src/a.c"), "\"top/src/a.c\"");
}

static void odd_names_stay_text(void **state) {
  scene *s = *state;
  assert_string_equal(uri_of(s, "a:b #\u00e9\xe9%\"\x7f\033.c"),
                      "\"a%3Ab%20%23%C3%A9%E9%25%22%7F%1B.c\"");
  assert_contains(render(s, UW_REPORT_JSON),
                  "\"a:b #\\u00E9\\u00E9%\\\"\\u007F\\u001B.c\"");
}

static void html_has_no_markup_from_the_input(void **state) {
  scene *s = *state;
  put_file(s, "<img>.c", "x; // </script><!-- <img> @SCRIPT@\n");
  add_read(s, at(s, "<img>.c", 1, 1), "<img>");
  const char *page = render(s, UW_REPORT_HTML);
  assert_null(strstr(page, "<img"));
  assert_contains(page, "\\u003C/script\\u003E\\u003C!-- \\u003Cimg\\u003E "
                        "@SCRIPT@");
}

static void html_quotes_only_the_lines_near_a_step(void **state) {
  scene *s = *state;
  put_file(s, "a.c", "near;\nx;\n\n\n\n\n\n\n\ndistant;\n");
  add_read(s, at(s, "a.c", 2, 1), "x");
  const char *page = render(s, UW_REPORT_HTML);
  assert_contains(page, "\"near;\"");
  assert_null(strstr(page, "distant;"));
}

static const char *fingerprint(scene *s, int index) {
  return member(s, render(s, UW_REPORT_JSON),
                uw_format(&s->arena, "findings/%d/fingerprint", index));
}

static void fingerprints_follow_the_code(void **state) {
  scene *s = *state;
  go_to(s, "before");
  put_file(s, "a.c", "use(x);\nuse(x);\n");
  add_read(s, at(s, "a.c", 1, 5), "x");
  add_read(s, at(s, "a.c", 2, 5), "x");
  const char *first = fingerprint(s, 0);
  assert_string_not_equal(first, fingerprint(s, 1));

  forget_findings(s);
  go_to(s, "after");
  put_file(s, "a.c", "other(x);\r\n\tuse (x); /* why */\r\n");
  add_read(s, at(s, "a.c", 1, 7), "x");
  add_read(s, at(s, "a.c", 2, 7), "x")->level = UW_DEFINITE;
  assert_string_not_equal(first, fingerprint(s, 0));
  assert_string_equal(first, fingerprint(s, 1));
  assert_string_equal(first, member(s, render(s, UW_REPORT_SARIF),
                                    "runs/0/results/1/partialFingerprints/"
                                    "primaryLocationLineHash"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SCENE_TEST(json_has_the_members_of_version_1),
      SCENE_TEST(every_format_has_the_kind),
      SCENE_TEST(unknowns_are_null_in_json),
      SCENE_TEST(no_findings_is_still_a_document),
      SCENE_TEST(sarif_has_a_rule_a_region_and_a_flow),
      SCENE_TEST(sarif_counts_columns_in_utf16),
      SCENE_TEST(a_long_flow_keeps_its_read),
      SCENE_TEST(failures_are_part_of_a_report),
      SCENE_TEST(paths_start_at_the_top_of_the_checkout),
      SCENE_TEST(paths_have_a_root_with_no_checkout),
      SCENE_TEST(odd_names_stay_text),
      SCENE_TEST(html_has_no_markup_from_the_input),
      SCENE_TEST(html_quotes_only_the_lines_near_a_step),
      SCENE_TEST(fingerprints_follow_the_code),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
