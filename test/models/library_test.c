/* Model files: what each construct means, what is refused, and lookups. */
#include "support/vector.h"
#include "unwritten/library.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

#define HEAD "unwritten models 1\n"

enum { NONE = UW_NO_ARGUMENT };

static int open_library(void **state) {
  uw_error error;
  *state = uw_library_new(&error);
  if (!*state)
    fail_msg("%s", error.message);
  return 0;
}

static int open_fixture(void **state) {
  uw_error error;
  open_library(state);
  if (!uw_library_load(*state, "Inputs/version-1.models", &error))
    fail_msg("%s", error.message);
  return 0;
}

static int close_library(void **state) {
  uw_library_free(*state);
  return 0;
}

static void add(uw_library *library, const char *text) {
  uw_error error;
  if (!uw_library_add(library, "m", text, strlen(text), &error))
    fail_msg("%s", error.message);
}

static const uw_model *model_of(void **state, const char *name) {
  const uw_model *model = uw_library_find(*state, name);
  if (!model)
    fail_msg("%s has no model", name);
  return model;
}

static const uw_effect *effects_of(void **state, const char *name,
                                   uint32_t count) {
  assert_int_equal(model_of(state, name)->effect_count, count);
  return model_of(state, name)->effects;
}

static void assert_size(uw_size size, int unit, uint32_t number, int first,
                        int second) {
  assert_int_equal(size.unit, unit);
  assert_int_equal(size.number, number);
  assert_int_equal(size.factors[0], first);
  assert_int_equal(size.factors[1], second);
}

static void assert_effect(uw_effect effect, uw_effect_kind kind, int argument,
                          int other) {
  assert_int_equal(effect.kind, kind);
  assert_int_equal(effect.argument, argument);
  assert_int_equal(effect.other, other);
}

static void reads_sizes(void **state) {
  const uw_effect *effects = effects_of(state, "sizes", 10);
  assert_size(effects[0].size, UW_SIZE_UNKNOWN, 1, NONE, NONE);
  assert_size(effects[1].size, UW_SIZE_BYTES, 12, NONE, NONE);
  assert_size(effects[2].size, UW_SIZE_BYTES, 1, 2, NONE);
  assert_size(effects[3].size, UW_SIZE_BYTES, 2, 1, 2);
  assert_size(effects[4].size, UW_SIZE_POINTERS, 1, NONE, NONE);
  assert_size(effects[5].size, UW_SIZE_LONGS, 3, NONE, NONE);
  assert_size(effects[6].size, UW_SIZE_STRING, 1, NONE, NONE);
  assert_size(effects[7].size, UW_SIZE_STRING, 4, 2, NONE);
  assert_size(effects[8].size, UW_SIZE_BYTES, 1, UW_THE_RESULT, NONE);
  for (int i = 0; i < 10; i++) {
    assert_effect(effects[i], i < 6 ? UW_READS : UW_WRITES, 0, NONE);
    assert_int_equal(effects[i].indirect, i == 9);
    assert_int_equal(effects[i].offset, i == 9 ? 16 : 0);
    assert_false(effects[i].conditional);
  }
}

static void reads_conditions(void **state) {
  static const uw_results expected[] = {
      {0, 0, false},          {0, 0, true},          {INT64_MIN, -1, false},
      {INT64_MIN, -2, false}, {1, INT64_MAX, false}, {8, INT64_MAX, false},
      {-1, 5, false},         {-4095, 0, true},      {-4095, 0, true}};
  const uw_effect *effects = effects_of(state, "conditions", 9);
  for (size_t i = 0; i < UW_COUNT(expected); i++) {
    assert_true(effects[i].conditional);
    assert_int_equal(effects[i].when.low, expected[i].low);
    assert_int_equal(effects[i].when.high, expected[i].high);
    assert_int_equal(effects[i].when.negated, expected[i].negated);
  }
}

static void reads_effects(void **state) {
  const uw_effect *guarded = effects_of(state, "guarded", 1);
  assert_effect(*guarded, UW_READS, 1, NONE);
  assert_int_equal(guarded->guards[0].kind, UW_GUARD_RANGE);
  assert_int_equal(guarded->guards[0].value.argument, 0);
  assert_true(guarded->guards[0].value.stored);
  assert_true(guarded->guards[0].range.negated);

  const uw_effect *bytes = effects_of(state, "bytes", 3);
  assert_effect(bytes[0], UW_ZEROES, 0, NONE);
  assert_effect(bytes[1], UW_FILLS, 0, 2);
  assert_effect(bytes[2], UW_COPIES, 0, 1);

  const uw_effect *blocks = effects_of(state, "blocks", 6);
  assert_effect(blocks[0], UW_ALLOCATES, UW_THE_RESULT, NONE);
  assert_effect(blocks[1], UW_ALLOCATES_ZEROED, 0, NONE);
  assert_false(blocks[1].indirect);
  assert_effect(blocks[2], UW_ALLOCATES, UW_THE_RESULT, 2);
  assert_int_equal(blocks[2].mask, 0x100);
  assert_effect(blocks[3], UW_REALLOCATES, UW_THE_RESULT, 3);
  assert_effect(blocks[4], UW_FREES, 3, NONE);
  assert_effect(blocks[5], UW_ESCAPES, 0, NONE);
  assert_true(blocks[5].indirect);

  const uw_effect *formats = effects_of(state, "formats", 2);
  assert_effect(formats[0], UW_PRINTS, 2, NONE);
  assert_effect(formats[1], UW_SCANS, 2, NONE);

  const uw_effect *calls = effects_of(state, "callback", 2);
  assert_effect(calls[0], UW_CALLS, 2, NONE);
  assert_effect(calls[1], UW_CALLS, 2, 0);
  assert_memory_equal(calls[1].passes, ((uint8_t[]){0, NONE, 3, NONE}), 4);
  assert_size(calls[1].size, UW_SIZE_BYTES, 1, 1, NONE);
}

static void reads_facts(void **state) {
  assert_string_equal(model_of(state, "second_name")->name, "second_name");
  assert_int_equal(model_of(state, "third_name")->returns, 0);
  assert_int_equal(model_of(state, "finder")->flags,
                   UW_PURE | UW_RETURNS_NULL | UW_RETURNS_INSIDE);
  assert_true(model_of(state, "finder")->overrides);
  const uw_model *counter = model_of(state, "counter");
  assert_int_equal(counter->flags, UW_BOUNDED_RESULT);
  assert_int_equal(counter->results.low, -1);
  assert_int_equal(counter->results.high, 99);
  assert_int_equal(counter->result_at_most, 0);
  assert_int_equal(counter->returns, NONE);
  assert_int_equal(model_of(state, "stop")->flags, UW_NEVER_RETURNS);
  assert_int_equal(model_of(state, "leap")->flags, UW_LONG_JUMPS);
  assert_int_equal(model_of(state, "idle")->effect_count, 0);
  assert_int_equal(model_of(state, "idle")->result_at_most, NONE);
  assert_null(uw_library_find(*state, "strlen"));
}

static void reads_taint_rules(void **state) {
  uint32_t count = 0;
  const uw_taint_rule *rules = uw_library_taint(*state, "tainting", &count);
  static const uw_taint_rule expected[] = {{UW_TAINT_SOURCE, UW_THE_RESULT},
                                           {UW_TAINT_SOURCE, 0},
                                           {UW_TAINT_SINK, 1},
                                           {UW_TAINT_SANITIZER, UW_THE_RESULT}};
  assert_int_equal(count, UW_COUNT(expected));
  for (size_t i = 0; i < UW_COUNT(expected); i++) {
    assert_int_equal(rules[i].role, expected[i].role);
    assert_int_equal(rules[i].argument, expected[i].argument);
  }
  assert_null(uw_library_find(*state, "tainting"));
}

static void replaces_models_and_taint_apart(void **state) {
  const uw_model *before = model_of(state, "system");
  add(*state, HEAD "system(c): source result\ngetenv(n): touches nothing");
  assert_ptr_equal(model_of(state, "system"), before);
  assert_int_equal(model_of(state, "getenv")->effect_count, 0);
  uint32_t count = 0;
  assert_int_equal(uw_library_taint(*state, "system", &count)->role,
                   UW_TAINT_SOURCE);
  assert_non_null(uw_library_taint(*state, "getenv", &count));
  add(*state, HEAD "getenv(n): unmodelled");
  assert_null(uw_library_taint(*state, "getenv", &count));
  assert_int_equal(count, 0);
}

static void sees_through_renamings(void **state) {
  static const char *const renamed[][2] = {
      {"memset.inline", "memset"},
      {"\1fopen", "fopen"},
      {"\1__isoc99_sscanf", "sscanf"},
      {"__isoc23_strtol", "strtol"},
      {"__read_alias", "read"},
      {"__getcwd_warn", "getcwd"},
      {"__fgets_chk_warn", "__fgets_chk"},
      {"__stat64_time64", "stat64"},
      {"__printfieee128", "printf"},
      {"__printf_chkieee128", "__printf_chk"},
      {"memcpy@GLIBC_2.2.5", "memcpy"}};
  for (size_t i = 0; i < UW_COUNT(renamed); i++)
    assert_string_equal(model_of(state, renamed[i][0])->name, renamed[i][1]);

  /* Any of these may be a function of the program's own. */
  static const char *const others[] = {
      "write64", "read_alias", "printf_warn", "free.part.0", "__", "", "\1"};
  for (size_t i = 0; i < UW_COUNT(others); i++)
    assert_null(uw_library_find(*state, others[i]));
}

static void takes_text_as_people_save_it(void **state) {
  add(*state, "\xef\xbb\xbf# caf\xe9\r\n\r\nunwritten models 1\r\n"
              "f(p)\r\n\twrites p[4];\r\n  # note\r\n\treads p");
  assert_int_equal(model_of(state, "f")->effect_count, 2);
}

static void assert_refused(uw_library *library, const char *text,
                           const char *message) {
  uw_error error;
  assert_false(uw_library_add(library, "m", text, strlen(text), &error));
  if (strncmp(error.message, message, strlen(message)) != 0)
    fail_msg("'%s' does not start with '%s'", error.message, message);
}

static void refuses_faulty_outlines(void **state) {
  static const char *const faults[][2] = {
      {"", "m:1: a model file starts with 'unwritten models 2'"},
      {"\nf(p): pure", "m:2: a model file starts with"},
      {"unwritten models 3", "m:1: these models are of version 3"},
      {"unwritten models one", "m:1: expected a number, but found 'one'"},
      {HEAD " pure", "m:2: an indented line belongs to a function"},
      {HEAD "f(p)\n\ng(): pure", "m:2: 'f' has no clause"},
      {HEAD "f(): pure\nf(): pure", "m:3: 'f' already has an entry, on line 2"},
      {HEAD "f,", "m:2: expected a function's name, but the line ends"},
      {HEAD "f: pure", "m:2: expected '(', but found ':'"},
      {HEAD "f(int p): pure", "m:2: expected ',' or ')', but found 'p'"},
      {HEAD "f(p, p): pure", "m:2: expected a name that no other parameter"},
      {HEAD "f(result): pure", "m:2: 'result' is a keyword"},
      {HEAD "f() pure", "m:2: expected ':' or the end of the line"},
      {HEAD "\x1b[2J", "m:2: expected a function's name, but found the byte "
                       "0x1b"}};
  for (size_t i = 0; i < UW_COUNT(faults); i++)
    assert_refused(*state, faults[i][0], faults[i][1]);
}

static void refuses_faulty_clauses(void **state) {
  static const char *const faults[][2] = {
      {"wrties p", "expected a clause, such as 'reads' or 'writes', but found"},
      {"writes q", "expected one of the function's parameters, but found 'q'"},
      {"writes _", "expected one of the function's parameters"},
      {"writes p[n", "expected '*' or ']', but the line ends"},
      {"writes p n", "expected ';' or the end of the line, but found 'n'"},
      {"writes p[n * n * n]", "a size has at most two variable factors"},
      {"writes p[long * pointer]", "a size has only one of"},
      {"writes p[string 4]", "a string's limit needs a parameter"},
      {"writes p[-1]", "a number of bytes lies between"},
      {"writes p[65536 * 65536]", "the numbers of a size multiply"},
      {"writes p[4k]", "expected a number, but found '4k'"},
      {"writes p when n == 0", "expected 'result', but found 'n'"},
      {"writes p when result = 0", "expected a comparison"},
      {"result in 2..1", "the range is empty"},
      {"result > 9223372036854775807", "no result passes"},
      {"result > 9223372036854775808", "expected a number that fits"},
      {"result > 0; result < 9", "the result already has a range"},
      {"returns p; returns n", "the function already has a 'returns'"},
      {"allocates p", "expected 'result' or '*'"},
      {"allocates result zeroed if n & 0", "the mask has no bit set"},
      {"calls p(n, n, n, n, n)", "a callback takes at most 4 arguments"},
      {"calls p(n) over n", "'over' needs the parameter"},
      {"sink result", "expected one of the function's parameters"},
      {"pure; unmodelled", "an unmodelled function can have only taint"}};
  for (size_t i = 0; i < UW_COUNT(faults); i++) {
    char text[200];
    char message[200];
    snprintf(text, sizeof text, HEAD "f(p, n, _)\n  %s\n", faults[i][0]);
    snprintf(message, sizeof message, "m:3: %s", faults[i][1]);
    assert_refused(*state, text, message);
  }
}

static void refuses_faulty_clauses_of_version_2(void **state) {
  static const char *const faults[][2] = {
      {"reads q->a", "a member needs its parameter's type"},
      {"reads p->", "expected a member's name, but the line ends"},
      {"reads q[*q]", "a stored length needs its parameter's type"},
      {"reads q[p->a * p->b]", "a size has at most one stored factor"},
      {"reads p[n * n].a", "a count of records is a number"},
      {"reads (int)q", "expected '*', since only a pointer has a type"},
      {"reads q if n and n and n", "'if' takes at most 2 conditions"},
      {"reads q if n & 0", "the mask has no bit set"},
      {"reads q if q converts", "expected the letters of conversions"},
      {"may read q", "expected 'write', but found 'read'"},
      {"writes q when result > 0 and n", "expected 'not', but found 'n'"},
      {"sets n", "expected 'errno', but found 'n'"},
      {"seldom fails to 1", "expected 'return', but found '1'"}};
  for (size_t i = 0; i < UW_COUNT(faults); i++) {
    char text[200];
    char message[200];
    snprintf(text, sizeof text,
             "unwritten models 2\nf(struct s *p, q, n)\n  %s\n", faults[i][0]);
    snprintf(message, sizeof message, "m:3: %s", faults[i][1]);
    assert_refused(*state, text, message);
  }
}

static void keeps_new_words_free_in_version_1(void **state) {
  add(*state, HEAD "f(list, vector, int): reads list[vector * int]");
  assert_size(effects_of(state, "f", 1)->size, UW_SIZE_BYTES, 1, 1, 2);
  assert_refused(*state, HEAD "f(p): sends p", "m:2: expected a clause");
}

/* A built-in entry is read only when it is asked for, and then in silence. */
static void shelves_what_the_files_say(void **state) {
  static const char *const files[][2] = {
      {"libc", "sem_getvalue"},        {"zlib", "gzerror"},
      {"openssl", "EVP_DecryptFinal"}, {"sqlite", "sqlite3_db_status"},
      {"curl", "curl_multi_poll"},     {"glib", "g_malloc"},
      {"ncurses", "getmouse"},         {"python", "PyArg_Parse"},
      {"freertos", "xQueuePeek"}};
  for (size_t i = 0; i < UW_COUNT(files); i++) {
    const uw_model *shelved = model_of(state, files[i][1]);
    char path[100];
    uw_error error;
    snprintf(path, sizeof path, "../../models/%s.models", files[i][0]);
    if (!uw_library_load(*state, path, &error))
      fail_msg("%s", error.message);
    assert_null(shelved->file);
    assert_string_equal(model_of(state, files[i][1])->file, path);
    effects_of(state, files[i][1], shelved->effect_count);
  }
}

static void refuses_entries_past_the_limits(void **state) {
  static const char *const shapes[][3] = {
      {"f(_", ", _", "m:2: a function has at most 32 parameters"},
      {"f(p): reads p", ", p", "m:2: a function has at most 64 effects"},
      {"f(p): sink p", ", p", "m:2: a function has at most 64 taint rules"}};
  for (size_t i = 0; i < UW_COUNT(shapes); i++) {
    char text[400];
    char *end = stpcpy(stpcpy(text, HEAD), shapes[i][0]);
    for (int k = 0; k < 64; k++)
      end = stpcpy(end, shapes[i][1]);
    assert_refused(*state, text, shapes[i][2]);
  }
}

static void keeps_nothing_of_a_faulty_file(void **state) {
  assert_refused(*state, HEAD "free(p): unmodelled\ng(): pure\nh(", "m:4:");
  assert_non_null(uw_library_find(*state, "free"));
  assert_null(uw_library_find(*state, "g"));
}

static void loads_the_kernels_models(void **state) {
  uw_error error;
  assert_false(model_of(state, "memcpy")->overrides);
  if (!uw_library_load(*state, "../../models/linux.models", &error))
    fail_msg("%s", error.message);
  assert_true(model_of(state, "memcpy")->overrides);
  assert_int_equal(effects_of(state, "kmalloc", 1)->mask, 0x100);
}

static void names_a_missing_file(void **state) {
  uw_error error;
  assert_false(uw_library_load(*state, "absent.models", &error));
  assert_non_null(strstr(error.message, "absent.models"));
}

#define BUILT_IN(test)                                                         \
  cmocka_unit_test_setup_teardown(test, open_library, close_library)
#define FIXTURE(test)                                                          \
  cmocka_unit_test_setup_teardown(test, open_fixture, close_library)

int main(void) {
  const struct CMUnitTest tests[] = {
      FIXTURE(reads_sizes),
      FIXTURE(reads_conditions),
      FIXTURE(reads_effects),
      FIXTURE(reads_facts),
      FIXTURE(reads_taint_rules),
      BUILT_IN(replaces_models_and_taint_apart),
      BUILT_IN(sees_through_renamings),
      BUILT_IN(takes_text_as_people_save_it),
      BUILT_IN(refuses_faulty_outlines),
      BUILT_IN(refuses_faulty_clauses),
      BUILT_IN(refuses_faulty_clauses_of_version_2),
      BUILT_IN(keeps_new_words_free_in_version_1),
      BUILT_IN(shelves_what_the_files_say),
      BUILT_IN(refuses_entries_past_the_limits),
      BUILT_IN(keeps_nothing_of_a_faulty_file),
      BUILT_IN(loads_the_kernels_models),
      BUILT_IN(names_a_missing_file),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
