/* One table holds three kinds of hashed entry for each fact at a node: the
 * tuples that it has had, the atoms that it has had, and a count. */
#include "ifds/search.h"

enum { FREE_TUPLES = 6, MOST_TUPLES = 16, DESCRIPTIONS_A_STEP = 4 };
enum { TUPLE, ATOM, COUNT, DEFERRED_COUNT };

/* Records an entry, and tells whether this state is the best to have had it. */
static bool claim(ifds_search *search, uint64_t entry, bool deferred) {
  uint32_t strength = deferred ? 1 : 2;
  uint32_t *slot = uw_map_slot(search->arena, &search->seen, entry);
  if (*slot >= strength)
    return false;
  *slot = strength;
  return true;
}

static bool admit_fact(ifds_search *search, const ifds_search_key *key,
                       uint64_t place, uint64_t tuple, bool deferred) {
  if (!claim(search, uw_mix(place + TUPLE, tuple), deferred))
    return false;
  /* With no atom there is one tuple, and nothing to count. */
  if (!key->atom_count)
    return true;
  uint64_t counter = uw_mix(place + (deferred ? DEFERRED_COUNT : COUNT), 0);
  uint32_t count = uw_map_get(&search->seen, counter);
  bool novel = count < FREE_TUPLES;
  if (count >= FREE_TUPLES && count < MOST_TUPLES)
    for (uint32_t a = 0; a < key->atom_count; a++)
      novel |= claim(search, uw_mix(place + ATOM, key->atoms[a]), deferred);
  if (novel)
    *uw_map_slot(search->arena, &search->seen, counter) = count + 1;
  search->lossy |= !novel;
  return novel;
}

static bool admit(ifds_search *search, ifds_search_item item) {
  ifds_search_key key;
  key.fact_count = key.atom_count = 0;
  search->describe(search->context, item.state, &key);
  uint64_t tuple = 0;
  for (uint32_t a = 0; a < key.atom_count; a++)
    tuple += uw_mix(0, key.atoms[a]);
  if (!key.fact_count)
    key.facts[key.fact_count++] = 0;
  bool admitted = false;
  for (uint32_t f = 0; f < key.fact_count; f++)
    admitted |= admit_fact(search, &key, uw_mix(key.node, key.facts[f]), tuple,
                           item.deferred);
  return admitted;
}

void ifds_search_push(ifds_search *search, void *state, bool deferred) {
  UW_PUSH(search->arena, search->queues[deferred].states, state);
}

void ifds_search_offer(ifds_search *search, void *state, bool deferred) {
  ifds_search_item item = {state, deferred};
  if (admit(search, item)) {
    UW_PUSH(search->arena, search->admitted, item);
    ifds_search_push(search, state, deferred);
  } else {
    UW_PUSH(search->arena, search->parked, item);
  }
}

void *ifds_search_next(ifds_search *search, bool deferred) {
  ifds_search_queue *queue = &search->queues[deferred];
  if (queue->next == queue->states.count || !*search->steps_left)
    return NULL;
  ifds_search_spend(search, 1);
  return queue->states.items[queue->next++];
}

void ifds_search_requalify(ifds_search *search) {
  uint32_t parked = search->parked.count;
  if (!parked)
    return;
  ifds_search_spend(search,
                    (search->admitted.count + parked) / DESCRIPTIONS_A_STEP);
  uw_map_clear(&search->seen);
  for (uint32_t i = 0; i < search->admitted.count; i++)
    admit(search, search->admitted.items[i]);
  search->lossy = false;
  search->parked.count = 0;
  for (uint32_t i = 0; i < parked; i++) {
    ifds_search_item item = search->parked.items[i];
    ifds_search_offer(search, item.state, item.deferred);
  }
}
