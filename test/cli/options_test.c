/* Lists of options, and the project file. */
#include "driver/project.h"
#include "support/file.h"

#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

static void separators_and_prefixes_mix(void **state) {
  (void)state;
  uw_options options = uw_options_default();
  uw_error error;
  assert_true(uw_options_parse(
      &options,
      " level=definite;--level=unproven, stats\n--unwritten-whole-program=off "
      "models='a;b c' models=d\\ e color",
      &error));
  assert_int_equal(options.level, UW_UNPROVEN);
  assert_int_equal(options.color, UW_COLOR_ALWAYS);
  assert_true(options.stats);
  assert_false(options.whole_program);
  assert_int_equal(options.models.count, 2);
  assert_string_equal(options.models.items[0], "a;b c");
  assert_string_equal(options.models.items[1], "d e");
  uw_options_free(&options);
}

static void faulty_lists_are_refused(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"models='a", "a quote is not closed"},
      {"output=", "needs a value"},
      {"stats=perhaps", "takes 0|1, not 'perhaps'"},
      {"budget=-1", "takes a number"},
      {"budget=4294967296", "takes a number"},
      {"budget=1k", "takes a number"},
      {"no-cache", "does not apply to a compiler"},
      {"--unwritten-stat", "did you mean '--unwritten-stats'"}};
  for (size_t i = 0; i < UW_COUNT(cases); i++) {
    uw_options options = uw_options_default();
    uw_error error;
    assert_false(uw_options_parse(&options, cases[i][0], &error));
    assert_non_null(strstr(error.message, cases[i][1]));
    uw_options_free(&options);
  }
}

static void version_1_keeps_its_meaning(void **state) {
  (void)state;
  uw_options given = uw_options_default();
  uw_options options = uw_options_default();
  uw_error error;
  assert_true(uw_options_parse(
      &given, "project=Inputs/version-1.unwritten models=mine", &error));
  assert_true(uw_project_settle(&given, NULL, 0, &options, &error));

  uw_arena *arena = &options.arena;
  const char *folder = uw_path_absolute(arena, NULL, "Inputs");
  assert_int_equal(options.level, UW_UNPROVEN);
  assert_int_equal(options.fail_on, UW_DEFINITE);
  assert_int_equal(options.budget, 5000);
  assert_true(options.system_headers);
  assert_false(options.whole_program);
  assert_string_equal(options.baseline,
                      uw_path_join(arena, folder, "../known.json"));
  assert_int_equal(options.models.count, 3);
  assert_string_equal(options.models.items[0],
                      uw_path_join(arena, folder, "our models/first.models"));
  assert_string_equal(options.models.items[1], "/opt/second.models");
  assert_string_equal(options.models.items[2], "mine");
  assert_int_equal(options.exclusions.count, 2);
  assert_string_equal(options.exclusions.items[0].pattern, "third#party/**");
  assert_string_equal(options.exclusions.items[1].pattern, "build output/");
  assert_string_equal(options.exclusions.items[1].directory, folder);
  uw_options_free(&options);
  uw_options_free(&given);
}

static void faulty_project_files_are_refused(void **state) {
  (void)state;
  static const char *const cases[][2] = {
      {"level = all", "f:1: the first setting must be 'version = 1'"},
      {"\nversion = 3", "f:2: version '3' is not known"},
      {"version = 1\nlevel", "f:2: expected 'name = value'"},
      {"version = 1\nlevel = # none", "f:2: option 'level' needs a value"},
      {"version = 1\nmodels = 'a' b", "f:2: the value of 'models' must end"},
      {"version = 1\noutput = x", "f:2: option 'output' does not apply"}};
  for (size_t i = 0; i < UW_COUNT(cases); i++) {
    uw_options options = uw_options_default();
    uw_error error;
    char *text = uw_strdup(&options.arena, cases[i][0]);
    assert_false(uw_project_parse(&options, text, "f", &error));
    assert_non_null(strstr(error.message, cases[i][1]));
    uw_options_free(&options);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(separators_and_prefixes_mix),
      cmocka_unit_test(faulty_lists_are_refused),
      cmocka_unit_test(version_1_keeps_its_meaning),
      cmocka_unit_test(faulty_project_files_are_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
