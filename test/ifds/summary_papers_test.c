/* Callahan's examples with his answers, and each of Myers's three effects. */
#include "common/testing.h"

#include "ifds/summary.h"

#include <ctype.h>
#include <string.h>

/* A program whose variables are single letters. */
typedef struct text {
  ifds_program *program;
  ifds_summary *summary;
  char names[27];
} text;

static ifds_variable variable(const text *t, char name) {
  return (ifds_variable)(strchr(t->names, name) - t->names);
}

static void declare(text *t, ifds_procedure owner, const char *names,
                    bool formal) {
  for (; *names; names++)
    t->names[formal ? ifds_declare_formal(t->program, owner)
                    : ifds_declare_variable(t->program, owner)] = *names;
}

/* Returns the entry point. */
static ifds_point procedure(text *t, ifds_procedure parent, const char *formals,
                            const char *locals) {
  ifds_procedure p = ifds_declare_procedure(t->program, parent);
  declare(t, p, formals, true);
  declare(t, p, locals, false);
  return ifds_entry_point(t->program, p);
}

/* Adds a statement that reads the lower-case letters and writes the others. */
static ifds_point then(text *t, ifds_procedure p, ifds_point after,
                       const char *accesses) {
  ifds_point point = ifds_add_point(t->program, p);
  ifds_add_flow(t->program, after, point);
  for (const char *c = accesses; *c; c++)
    ifds_add_access(t->program, point, islower(*c) ? IFDS_READS : IFDS_WRITES,
                    variable(t, (char)tolower(*c)));
  return point;
}

static void end(text *t, ifds_procedure p, ifds_point last) {
  ifds_add_flow(t->program, last, ifds_exit_point(t->program, p));
}

/* `bindings` has an actual and a formal for each argument. */
static ifds_point call(text *t, ifds_point point, ifds_procedure callee,
                       const char *bindings) {
  ifds_invocation invocation = ifds_add_invocation(t->program, point, callee);
  for (const char *c = bindings; *c; c += 2)
    ifds_bind(t->program, invocation, variable(t, c[0]), variable(t, c[1]));
  return point;
}

static void summarize(text *t, ifds_analysis analysis) {
  assert_int_equal(ifds_summarize(t->program, analysis, &t->summary), IFDS_OK);
}

static void expect(const text *t, ifds_set set, ifds_aliasing aliasing,
                   ifds_procedure p, const char *expected) {
  ifds_variable members[26];
  char got[27] = "";
  for (size_t i = ifds_list_set(t->summary, set, aliasing, p, members, 26);
       i--;)
    got[i] = t->names[members[i]];
  assert_string_equal(got, expected);
}

static void release(text *t) {
  ifds_summary_free(t->summary);
  ifds_program_free(t->program);
}

/* Each node that reaches a use, as its variable; in capitals at a return. */
static void expect_use_edges(const text *t, const char *expected) {
  size_t count = 0;
  const ifds_psg_node *nodes = ifds_psg_nodes(t->summary, &count);
  char got[32] = "";
  for (size_t i = 0, length = 0; i < count; i++)
    if (nodes[i].reaches_use) {
      char name = t->names[nodes[i].variable];
      got[length++] =
          (char)(nodes[i].kind == IFDS_PSG_RETURN ? toupper(name) : name);
    }
  assert_string_equal(got, expected);
}

static void figure_1_kills_only_x(void **state) {
  (void)state;
  enum { MAIN, SUBA, SUBB };
  text t = {.program = ifds_program_new()};
  ifds_point in_main = procedure(&t, IFDS_NONE, "", "ab");
  ifds_point in_suba = procedure(&t, IFDS_NONE, "xy", "k");
  ifds_point in_subb = procedure(&t, IFDS_NONE, "uv", "");
  end(&t, MAIN, then(&t, MAIN, call(&t, in_main, SUBA, "axby"), "a"));
  ifds_point test = then(&t, SUBA, then(&t, SUBA, in_suba, "X"), "x");
  ifds_point sum =
      then(&t, SUBA, call(&t, then(&t, SUBA, test, "K"), SUBB, "xuyv"), "Kykx");
  ifds_add_flow(t.program, test, sum);
  end(&t, SUBA, sum);
  test = then(&t, SUBB, in_subb, "uv");
  end(&t, SUBB, test);
  end(&t, SUBB, then(&t, SUBB, test, "Uv"));
  summarize(&t, IFDS_CALLAHAN);
  for (ifds_aliasing a = IFDS_BY_NAME; a <= IFDS_WITH_ALIASES; a++) {
    expect(&t, IFDS_KILL, a, SUBA, "x");
    expect(&t, IFDS_KILL, a, SUBB, "");
    expect(&t, IFDS_USE, a, SUBA, "y");
    expect(&t, IFDS_USE, a, SUBB, "uv");
    expect(&t, IFDS_MOD, a, SUBB, "u");
  }
  size_t count = 0;
  ifds_psg_nodes(t.summary, &count);
  assert_int_equal(count, 16);
  expect_use_edges(&t, "yuvAXY"); /* his nodes 7, 1, 3, 10, 14 and 16 */
  release(&t);
}

static void globals_travel_as_bit_vectors(void **state) {
  (void)state;
  enum { TEMP, SUB };
  text t = {.program = ifds_program_new()};
  declare(&t, IFDS_NONE, "abc", false);
  ifds_point in_temp = procedure(&t, IFDS_NONE, "", "");
  end(&t, SUB, procedure(&t, IFDS_NONE, "", ""));
  ifds_point site = then(&t, TEMP, then(&t, TEMP, in_temp, "A"), "");
  end(&t, TEMP, then(&t, TEMP, call(&t, site, SUB, ""), "Bac"));
  summarize(&t, IFDS_CALLAHAN);
  expect(&t, IFDS_KILL, IFDS_BY_NAME, TEMP, "ab");
  expect(&t, IFDS_USE, IFDS_BY_NAME, TEMP, "c");
  expect(&t, IFDS_LIVE, IFDS_BY_NAME, SUB, "ac");
  size_t count = 0;
  ifds_psg_nodes(t.summary, &count);
  assert_int_equal(count, 6);
  release(&t);
}

/* CALL SUB(X, X, Y), where SUB overwrites A and reads B. */
static void aliases_weaken_kill_and_widen_use(void **state) {
  (void)state;
  enum { MAIN, SUB };
  text t = {.program = ifds_program_new()};
  ifds_point in_main = procedure(&t, IFDS_NONE, "", "xy");
  ifds_point in_sub = procedure(&t, IFDS_NONE, "abc", "");
  end(&t, MAIN, call(&t, in_main, SUB, "xaxbyc"));
  end(&t, SUB, then(&t, SUB, in_sub, "ACb"));
  summarize(&t, IFDS_CALLAHAN);
  expect(&t, IFDS_KILL, IFDS_BY_NAME, SUB, "ac");
  expect(&t, IFDS_KILL, IFDS_WITH_ALIASES, SUB, "c");
  expect(&t, IFDS_USE, IFDS_BY_NAME, SUB, "b");
  expect(&t, IFDS_USE, IFDS_WITH_ALIASES, SUB, "ab");
  release(&t);
}

/* SUB1(A, B, C): CALL SUB2(A, B); A = 4 + C; A = B */
static void an_aliased_actual_is_live(void **state) {
  (void)state;
  enum { MAIN, SUB1, SUB2 };
  for (int aliased = 0; aliased < 2; aliased++) {
    text t = {.program = ifds_program_new()};
    ifds_point in_main = procedure(&t, IFDS_NONE, "", "pqr");
    ifds_point in_sub1 = procedure(&t, IFDS_NONE, "abc", "");
    end(&t, SUB2, procedure(&t, IFDS_NONE, "xy", ""));
    end(&t, MAIN, call(&t, in_main, SUB1, aliased ? "paqbpc" : "paqbrc"));
    call(&t, in_sub1, SUB2, "axby");
    end(&t, SUB1, then(&t, SUB1, then(&t, SUB1, in_sub1, "Ac"), "Ab"));
    summarize(&t, IFDS_CALLAHAN);
    expect(&t, IFDS_LIVE, IFDS_BY_NAME, SUB2, "y");
    expect(&t, IFDS_LIVE, IFDS_WITH_ALIASES, SUB2, aliased ? "xy" : "y");
    release(&t);
  }
}

static void a_global_is_killed_through_a_parameter(void **state) {
  (void)state;
  enum { MAIN, SET };
  text t = {.program = ifds_program_new()};
  declare(&t, IFDS_NONE, "g", false);
  ifds_point in_main = procedure(&t, IFDS_NONE, "", "");
  ifds_point in_set = procedure(&t, IFDS_NONE, "x", "");
  end(&t, MAIN, call(&t, in_main, SET, "gx"));
  end(&t, SET, then(&t, SET, in_set, "X"));
  summarize(&t, IFDS_CALLAHAN);
  expect(&t, IFDS_KILL, IFDS_BY_NAME, MAIN, "g");
  expect(&t, IFDS_KILL, IFDS_WITH_ALIASES, SET, "x");
  release(&t);
}

/* OUTER(x) has a local l, which it writes after calling INNER(x). INNER(y)
 * writes y and calls OUTER(g), whose l is another incarnation. */
static void myers_follows_scopes_formals_and_aliases(void **state) {
  (void)state;
  enum { OUTER, INNER };
  text t = {.program = ifds_program_new()};
  declare(&t, IFDS_NONE, "gh", false);
  ifds_point in_outer = procedure(&t, IFDS_NONE, "x", "l");
  ifds_point in_inner = procedure(&t, OUTER, "y", "");
  then(&t, OUTER, call(&t, in_outer, INNER, "xy"), "Lh");
  call(&t, then(&t, INNER, in_inner, "Y"), OUTER, "gx");
  summarize(&t, IFDS_MYERS);
  expect(&t, IFDS_MOD, IFDS_BY_NAME, OUTER, "gxl");
  expect(&t, IFDS_MOD, IFDS_BY_NAME, INNER, "gy");
  expect(&t, IFDS_MOD, IFDS_WITH_ALIASES, INNER, "gxy");
  expect(&t, IFDS_REF, IFDS_WITH_ALIASES, INNER, "h");
  expect(&t, IFDS_KILL, IFDS_BY_NAME, INNER, "");
  size_t count = 0;
  const ifds_alias *pairs = ifds_alias_pairs(t.summary, INNER, &count);
  assert_int_equal(count, 2);
  assert_int_equal(pairs[0].other, variable(&t, 'g'));
  assert_int_equal(pairs[1].other, variable(&t, 'x'));
  release(&t);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(figure_1_kills_only_x),
      cmocka_unit_test(globals_travel_as_bit_vectors),
      cmocka_unit_test(aliases_weaken_kill_and_widen_use),
      cmocka_unit_test(an_aliased_actual_is_live),
      cmocka_unit_test(a_global_is_killed_through_a_parameter),
      cmocka_unit_test(myers_follows_scopes_formals_and_aliases)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
