/* Which states the lazy search lets through, in what order, at what cost. */
#include "../ifds/common/testing.h"
#include "ifds/search.h"

#include <stdlib.h>

enum { ATOMS = 2, STEPS = 10000, MANY = 200 };

typedef struct path {
  uint64_t node;
  uint32_t facts; /* a bit for each */
  uint64_t atoms[ATOMS];
} path;

typedef struct client {
  uw_arena arena;
  ifds_search search;
  uint64_t steps;
  uint32_t active; /* how many of a path's atoms qualify it */
} client;

static void describe(void *context, const void *state, ifds_search_key *key) {
  const client *c = context;
  const path *p = state;
  key->node = p->node;
  for (uint32_t f = 0; p->facts >> f; f++)
    if (p->facts >> f & 1)
      key->facts[key->fact_count++] = uw_mix(1, f);
  for (uint32_t a = 0; a < c->active; a++)
    key->atoms[key->atom_count++] = uw_mix(a + 1, p->atoms[a]);
}

static int set_up(void **state) {
  client *c = calloc(1, sizeof *c);
  if (!c)
    return -1;
  c->steps = STEPS;
  c->search = (ifds_search){.arena = &c->arena,
                            .describe = describe,
                            .context = c,
                            .steps_left = &c->steps};
  *state = c;
  return 0;
}

static int tear_down(void **state) {
  client *c = *state;
  uw_arena_free(&c->arena);
  free(c);
  return 0;
}

/* Offers a path, and returns whether it is then the next to go on. */
static bool goes_on(client *c, path p, bool deferred) {
  path *kept = uw_copy(&c->arena, &p, sizeof p);
  ifds_search_offer(&c->search, kept, deferred);
  return ifds_search_next(&c->search, deferred) == kept;
}

static void a_state_must_bring_a_new_fact(void **state) {
  client *c = *state;
  assert_true(goes_on(c, (path){.node = 1, .facts = 1}, false));
  assert_false(goes_on(c, (path){.node = 1, .facts = 1}, false));
  assert_true(goes_on(c, (path){.node = 1, .facts = 3}, false));
  assert_false(goes_on(c, (path){.node = 1, .facts = 2}, false));
  assert_true(goes_on(c, (path){.node = 2, .facts = 2}, false));
  assert_false(c->search.lossy);
}

static void no_fact_is_the_zero_fact(void **state) {
  client *c = *state;
  assert_true(goes_on(c, (path){.facts = 1}, false));
  assert_true(goes_on(c, (path){0}, false));
  assert_false(goes_on(c, (path){0}, false));
}

static void qualifiers_tell_states_apart(void **state) {
  client *c = *state;
  c->active = ATOMS;
  assert_true(goes_on(c, (path){.atoms = {0, 1}}, false));
  assert_true(goes_on(c, (path){.atoms = {1, 0}}, false));
  assert_true(goes_on(c, (path){.atoms = {1, 1}}, false));
  assert_false(goes_on(c, (path){.atoms = {1, 0}}, false));
  assert_false(c->search.lossy);
}

static void dropping_a_distinct_state_is_admitted(void **state) {
  client *c = *state;
  c->active = ATOMS;
  bool dropped = false;
  for (uint64_t n = 0; n < MANY; n++) {
    dropped |= !goes_on(c, (path){.atoms = {n, 0}}, false);
    assert_int_equal(c->search.lossy, dropped);
  }
  assert_true(dropped);
  assert_true(goes_on(c, (path){.node = 1}, false));
}

static void a_deferred_state_stands_for_no_other_kind(void **state) {
  client *c = *state;
  assert_true(goes_on(c, (path){.node = 1}, true));
  assert_false(goes_on(c, (path){.node = 1}, true));
  assert_true(goes_on(c, (path){.node = 1}, false));
  assert_true(goes_on(c, (path){.node = 2}, false));
  assert_false(goes_on(c, (path){.node = 2}, true));
}

static void requalifying_wakes_the_states_that_differ(void **state) {
  client *c = *state;
  path paths[] = {{.atoms = {0, 0}}, {.atoms = {0, 1}}, {.atoms = {1, 0}}};
  for (size_t i = 0; i < UW_COUNT(paths); i++)
    ifds_search_offer(&c->search, &paths[i], false);
  const path *woken[ATOMS + 1] = {&paths[0], &paths[2], &paths[1]};
  for (c->active = 0; c->active <= ATOMS; c->active++) {
    ifds_search_requalify(&c->search);
    assert_ptr_equal(ifds_search_next(&c->search, false), woken[c->active]);
    assert_null(ifds_search_next(&c->search, false));
  }
}

static void states_go_in_order_while_steps_last(void **state) {
  client *c = *state;
  path paths[4] = {0};
  for (size_t i = 0; i < UW_COUNT(paths); i++)
    ifds_search_push(&c->search, &paths[i], i == 0);
  c->steps = 3;
  assert_ptr_equal(ifds_search_next(&c->search, false), &paths[1]);
  assert_ptr_equal(ifds_search_next(&c->search, false), &paths[2]);
  assert_int_equal(c->steps, 1);
  ifds_search_spend(&c->search, 2);
  assert_int_equal(c->steps, 0);
  assert_null(ifds_search_next(&c->search, false));
  assert_null(ifds_search_next(&c->search, true));
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(a_state_must_bring_a_new_fact),
      TEST(no_fact_is_the_zero_fact),
      TEST(qualifiers_tell_states_apart),
      TEST(dropping_a_distinct_state_is_admitted),
      TEST(a_deferred_state_stands_for_no_other_kind),
      TEST(requalifying_wakes_the_states_that_differ),
      TEST(states_go_in_order_while_steps_last)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
