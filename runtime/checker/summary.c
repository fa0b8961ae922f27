#include "checker/summary.h"

#include <stdlib.h>

enum { FIRST_BUCKETS = 256 };

void uw_summaries_init(uw_summaries *table) {
  *table = (uw_summaries){0};
  pthread_mutex_init(&table->lock, NULL);
}

void uw_summaries_free(uw_summaries *table) {
  pthread_mutex_destroy(&table->lock);
  free((void *)table->buckets);
}

static uw_answer **bucket(const uw_summaries *table, const int64_t *key,
                          uint32_t length) {
  uint64_t hash = 0;
  for (uint32_t i = 0; i < length; i++)
    hash = (hash << 7 | hash >> 57) * 31 + (uint64_t)key[i];
  return &table->buckets[uw_mix(hash, length) & (table->bucket_count - 1)];
}

static const uw_answer *find(const uw_summaries *table, const int64_t *key,
                             uint32_t length) {
  const uw_answer *answer = table->count ? *bucket(table, key, length) : NULL;
  while (answer && (answer->key_length != length ||
                    memcmp(answer->key, key, length * sizeof *key) != 0))
    answer = answer->next;
  return answer;
}

const uw_answer *uw_find_answer(uw_summaries *table, const uw_words *key) {
  pthread_mutex_lock(&table->lock);
  const uw_answer *answer = find(table, key->items, key->count);
  pthread_mutex_unlock(&table->lock);
  return answer;
}

static void link_in(uw_summaries *table, uw_answer *answer) {
  uw_answer **head = bucket(table, answer->key, answer->key_length);
  answer->next = *head;
  *head = answer;
}

static bool make_room(uw_summaries *table) {
  if (table->count < table->bucket_count)
    return true;
  uint32_t old_count = table->bucket_count;
  uint32_t count = old_count ? 4 * old_count : FIRST_BUCKETS;
  uw_answer **old = table->buckets;
  uw_answer **buckets = calloc(count, sizeof *buckets);
  if (!buckets)
    return false;
  table->buckets = buckets;
  table->bucket_count = count;
  for (uint32_t b = 0; b < old_count; b++)
    for (uw_answer *answer = old[b], *next; answer; answer = next) {
      next = answer->next;
      link_in(table, answer);
    }
  free((void *)old);
  return true;
}

const uw_answer *uw_add_answer(uw_summaries *table, uw_answer *answer) {
  pthread_mutex_lock(&table->lock);
  const uw_answer *kept = find(table, answer->key, answer->key_length);
  if (!kept && make_room(table)) {
    link_in(table, answer);
    kept = answer;
    table->count++;
    table->counts[UW_COUNT_QUERIES]++;
    table->counts[UW_COUNT_STEPS] += answer->cost;
    for (int c = 0; c < UW_COUNTER_COUNT; c++)
      table->counts[c] += answer->assumed >> c & 1;
  }
  pthread_mutex_unlock(&table->lock);
  return kept;
}
