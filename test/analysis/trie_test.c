/* Persistent maps against plain arrays. */
#include "../ifds/common/testing.h"
#include "support/trie.h"

enum { MAPS = 6, KEYS = 48, ROUNDS = 100, CHANGES = 200 };

typedef struct version {
  uw_trie map;
  uint32_t values[KEYS];
} version;

/* Neighbours first, then ever larger keys, up to the largest. */
static uint32_t key_at(uint32_t k) {
  return k < KEYS / 2 ? k : UINT32_MAX >> (KEYS - 1 - k);
}

static void copies_change_independently(void **state) {
  (void)state;
  uint64_t random = 1;
  for (int round = 0; round < ROUNDS; round++) {
    uw_arena arena = {0};
    uw_tries pool;
    uw_tries_init(&pool, &arena);
    version versions[MAPS] = {0};
    for (uint32_t change = 0; change < CHANGES; change++) {
      version *v = &versions[below(&random, MAPS)];
      if (one_in(&random, 5)) {
        uw_tries_freeze(&pool);
        *v = versions[below(&random, MAPS)];
      }
      /* The keys grow, so that maps gain height while they have entries. */
      uint32_t k = below(&random, 1 + change * KEYS / CHANGES);
      v->values[k] = one_in(&random, 4) ? 0 : below(&random, UINT32_MAX);
      uw_trie_set(&pool, &v->map, key_at(k), v->values[k]);
      for (const version *w = versions; w < versions + MAPS; w++)
        for (k = 0; k < KEYS; k++)
          assert_int_equal(uw_trie_get(&pool, w->map, key_at(k)), w->values[k]);
    }
    uw_arena_free(&arena);
  }
}

static void only_frozen_nodes_are_copied(void **state) {
  (void)state;
  uw_arena arena = {0};
  uw_tries pool;
  uw_tries_init(&pool, &arena);
  uw_trie map = 0;
  uw_trie_set(&pool, &map, 1000, 1);
  uint32_t nodes = pool.nodes.count;
  uw_trie_set(&pool, &map, 1000, 2);
  assert_int_equal(pool.nodes.count, nodes);
  uw_tries_freeze(&pool);
  uw_trie_set(&pool, &map, 1000, 3);
  assert_true(pool.nodes.count > nodes);
  uw_arena_free(&arena);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(copies_change_independently),
      cmocka_unit_test(only_frozen_nodes_are_copied)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
