// Callbacks see the memory that the library passes them.
// RUN: not %unwritten check %s | FileCheck %s --implicit-check-not=warning:
#include <pthread.h>
#include <stdlib.h>

struct item {
  int key, rank;
};

static int by_key(const void *a, const void *b) {
  return ((const struct item *)a)->key - ((const struct item *)b)->key;
}

static int has_rank(const void *a, const void *b) {
  (void)b;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return ((const struct item *)a)->rank;
}

void sort(int first, int second) {
  struct item items[2], others[2];
  items[0].key = others[0].key = first;
  items[1].key = others[1].key = second;
  qsort(items, 2, sizeof *items, by_key);
  qsort(others, 2, sizeof *others, has_rank);
}

static void *work(void *argument) {
  struct item *item = argument;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  item->rank = item->key + 1;
  return NULL;
}

int run_without_a_key(void) {
  struct item item;
  pthread_t thread;
  pthread_create(&thread, NULL, work, &item);
  pthread_join(thread, NULL);
  return item.rank;
}
