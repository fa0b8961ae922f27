/* What comments, patterns and system headers silence, and what they do not. */
#include "common/scene.h"

#include <unistd.h>

/* Whether a read on the last line of `source` is silenced. */
static bool ignores(scene *s, const char *source) {
  uint32_t line = 1;
  for (const char *byte = source; *byte; byte++)
    line += *byte == '\n';
  forget_findings(s);
  put_file(s, "a.c", source);
  add_read(s, at(s, "a.c", line, 1), "x");
  return count_reported(s) == 0;
}

static void a_comment_silences_its_line(void **state) {
  assert_true(ignores(*state, "x; // unwritten-ignore"));
  assert_true(ignores(*state, "x;//unwritten-ignore: set by the firmware\r"));
  assert_true(ignores(*state, "x; /* caf\xe9, unwritten-ignore */"));
  assert_true(ignores(*state, "x('\"', \"\\\"/*\"); // unwritten-ignore"));
  assert_true(ignores(*state, "#error don't\nx; // unwritten-ignore"));
}

static void a_comment_alone_silences_the_line_below(void **state) {
  assert_true(ignores(*state, "\t// unwritten-ignore\r\nx;"));
  assert_true(ignores(*state, "/* unwritten-ignore: the\n * reason */\nx;"));
  assert_false(ignores(*state, "y; // unwritten-ignore\nx;"));
  assert_false(ignores(*state, "// unwritten-ignore\n\nx;"));
  assert_false(ignores(*state, "// unwritten-ignore\ny;\nx;"));
}

static void only_the_word_in_a_comment_counts(void **state) {
  assert_false(ignores(*state, "x(\"// unwritten-ignore\");"));
  assert_false(ignores(*state, "x(\"\\\n// unwritten-ignore\");"));
  assert_false(ignores(*state, "/* */ x = unwritten-ignore;"));
  assert_false(ignores(*state, "x; // unwritten-ignored"));
  assert_false(ignores(*state, "x; // no-unwritten-ignore"));
}

static void a_comment_on_the_declaration_counts(void **state) {
  scene *s = *state;
  put_file(s, "a.c", "int x; // unwritten-ignore\nint y;\n");
  for (uint32_t line = 1; line <= 2; line++) {
    add_read(s, at(s, "b.c", 9, line), "*p");
    add_note(s, UW_NOTE_ORIGIN, at(s, "a.c", line, 5), 0, "declared here");
  }
  const char *json = render(s, UW_REPORT_JSON);
  assert_string_equal(member(s, json, "findings/0/origin/line"), "2");
  assert_string_equal(member(s, json, "findings/1"), "absent");
}

static bool excludes_all(scene *s, const uw_exclusion *exclusions, size_t count,
                         const char *file) {
  forget_findings(s);
  add_read(s, at(s, file, 1, 1), "x");
  s->options =
      (uw_report_options){.exclusions = exclusions, .exclusion_count = count};
  size_t left = count_reported(s);
  s->options = (uw_report_options){0};
  return left == 0;
}

static bool excludes(scene *s, const char *pattern, const char *file) {
  return excludes_all(s, &(uw_exclusion){.pattern = pattern}, 1, file);
}

static void patterns_work_as_in_gitignore(void **state) {
  static const struct {
    const char *pattern, *covered, *other;
  } cases[] = {
      {"vendor", "src/vendor/x/a.c", "src/vendors/a.c"},
      {"vendor/", "src/vendor/a.c", "src/vendor"},
      {"vendor", "../src/vendor/a.c", "../src/a.c"},
      {"/vendor", "vendor/a.c", "src/vendor/a.c"},
      {"./vendor/*", "vendor/x/a.c", "src/vendor/a.c"},
      {"*.gen.c", "src/a.gen.c", "src/a.c"},
      {"src/*.c", "src/a.c", "src/x/a.c"},
      {"src/**/t?.[ch]", "src/x/y/t1.h", "src/x/y/t12.h"},
      {"src/**/t.c", "src/t.c", "lib/t.c"},
      {"**/x/**/y", "a/x/x/b/y/c.c", "a/y/x/c.c"},
      {"../src", "../src/a.c", "src/a.c"},
      {".*", ".hidden/a.c", "../a.c"},
      {"a [1].c", "a [1].c", "a 2.c"},
      {"caf\xe9 */", "caf\xe9 au lait/a.c", "cafe/a.c"},
  };
  for (size_t i = 0; i < UW_COUNT(cases); i++)
    if (!excludes(*state, cases[i].pattern, cases[i].covered) ||
        excludes(*state, cases[i].pattern, cases[i].other))
      fail_msg("wrong for '%s'", cases[i].pattern);
  assert_false(excludes(*state, "", "a.c"));
}

static void patterns_start_at_their_folder(void **state) {
  scene *s = *state;
  go_to(s, "vendor/project/build");
  uw_exclusion inner = {"src/old", "..", false},
               outer = {"vendor", "..", false};
  assert_true(excludes_all(s, &inner, 1, "../src/old/a.c"));
  assert_false(excludes_all(s, &inner, 1, "src/old/a.c"));
  assert_false(excludes_all(s, &outer, 1, "../src/a.c"));
  assert_true(excludes(s, uw_format(&s->arena, "%s/ven*", s->folder), "a.c"));
}

static void the_last_pattern_decides(void **state) {
  uw_exclusion both[] = {{.pattern = "vendor"}, {.pattern = "!ours.c"}};
  assert_true(excludes_all(*state, both, 2, "vendor/theirs.c"));
  assert_false(excludes_all(*state, both, 2, "vendor/ours.c"));
}

static void a_negated_folder_says_nothing_of_its_files(void **state) {
  uw_exclusion made[] = {{.pattern = "*.gen.c"}, {.pattern = "!src/"}};
  assert_true(excludes_all(*state, made, 2, "src/a.gen.c"));
  uw_exclusion only[] = {
      {.pattern = "*"}, {.pattern = "!*/"}, {.pattern = "!*.c"}};
  assert_true(excludes_all(*state, only, 3, "src/a.h"));
  assert_false(excludes_all(*state, only, 3, "src/a.c"));
  uw_exclusion inside[] = {{.pattern = "src/**"}, {.pattern = "!src/"}};
  assert_true(excludes_all(*state, inside, 2, "src/a.c"));
  uw_exclusion back[] = {{.pattern = "src/*"}, {.pattern = "!src/ours"}};
  assert_false(excludes_all(*state, back, 2, "src/ours/a.c"));
  uw_exclusion early[] = {{.pattern = "!a.c"}, {.pattern = "src"}};
  assert_true(excludes_all(*state, early, 2, "src/a.c"));
}

static void patterns_see_both_names_of_a_link(void **state) {
  put_file(*state, "real/a.c", "x;\n");
  assert_int_equal(symlink("real", "alias"), 0);
  assert_true(excludes(*state, "alias", "alias/a.c"));
  assert_true(excludes(*state, "real", "alias/a.c"));
}

static bool is_quiet(scene *s, const char *read, const char *origin) {
  forget_findings(s);
  add_read(s, at(s, read, 1, 1), "x");
  add_note(s, UW_NOTE_ORIGIN, at(s, origin, 1, 1), 0, "declared here");
  return count_reported(s) == 0;
}

static void system_headers_are_quiet_about_their_own(void **state) {
  scene *s = *state;
  const char *header = "/usr/include/sys/a.h";
  assert_true(is_quiet(s, header, header));
  assert_true(is_quiet(s, "/opt/llvm/lib/clang/19/include/a.h", header));
  assert_false(is_quiet(s, header, "a.c"));
  assert_false(is_quiet(s, "a.c", header));
  assert_false(is_quiet(s, "/usr/src/app/include/a.h", header));
  assert_false(is_quiet(s, "sdk/a.h", "sdk/a.h"));
  static const char *const directories[] = {"sdk/"};
  s->options.system_directories = directories;
  s->options.system_directory_count = 1;
  assert_true(is_quiet(s, "sdk/a.h", "sdk/a.h"));
  assert_false(is_quiet(s, "sdk2/a.h", "sdk2/a.h"));
  assert_false(is_quiet(s, "sdk/a.c", "sdk/a.c"));
  s->options.system_headers = true;
  assert_false(is_quiet(s, header, header));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SCENE_TEST(a_comment_silences_its_line),
      SCENE_TEST(a_comment_alone_silences_the_line_below),
      SCENE_TEST(only_the_word_in_a_comment_counts),
      SCENE_TEST(a_comment_on_the_declaration_counts),
      SCENE_TEST(patterns_work_as_in_gitignore),
      SCENE_TEST(patterns_start_at_their_folder),
      SCENE_TEST(the_last_pattern_decides),
      SCENE_TEST(a_negated_folder_says_nothing_of_its_files),
      SCENE_TEST(patterns_see_both_names_of_a_link),
      SCENE_TEST(system_headers_are_quiet_about_their_own),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
