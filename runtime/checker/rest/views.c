/* A function has a plain view, for the objects that it finds in memory, and one
 * for each parameter by which it is passed one. That may point at a part, as in
 * `queue_init(&server->waiting)`, so a callee need not know the record. */
#include "checker/rest/views.h"

#include "checker/rest/touches.h"
#include "memory/params.h"

#include <stdlib.h>

static uint64_t view_key(const uw_view *view) {
  return uw_mix(uw_mix((uint64_t)view->function << 32 | view->param,
                       (uint64_t)view->start),
                (uint64_t)view->end);
}

static uint32_t view_for(void *context, uw_view view) {
  uw_views *views = context;
  uint32_t *slot =
      uw_map_slot(views->scope.arena, &views->index, view_key(&view));
  if (!*slot) {
    UW_PUSH(views->scope.arena, views->all, view);
    *slot = views->all.count;
  }
  return *slot - 1;
}

const uw_view *uw_plain_view(const uw_views *views, uint32_t function) {
  uw_view key = {.function = function, .param = UW_NONE};
  uint32_t index = uw_map_get(&views->index, view_key(&key));
  return index ? &views->all.items[index - 1] : NULL;
}

static void add_roots(uw_views *views, const uw_reach *reach) {
  const uw_calls *calls = views->scope.atlas->calls;
  const uw_function *function =
      calls->program->entities[reach->function].function;
  bool is_root = reach->is_cut || uw_is_root(calls, reach->function);
  uw_view view = {.function = reach->function,
                  .param = UW_NONE,
                  .is_root = is_root || reach->is_source};
  view_for(views, view);
  view.end = views->scope.record->size;
  for (view.param = 0; is_root && view.param < function->param_count;
       view.param++)
    if (reach->direct & uw_param_bit(view.param))
      view_for(views, view);
}

static int compare_words(const void *left, const void *right) {
  uint64_t a = *(const uint64_t *)left;
  uint64_t b = *(const uint64_t *)right;
  return (a > b) - (a < b);
}

static void sort_views(uw_views *views) {
  const uw_node *nodes = views->scope.atlas->calls->nodes;
  uint64_t *keys = UW_NEW(views->scope.arena, uint64_t, views->all.count + 1);
  for (uint32_t v = 0; v < views->all.count; v++)
    keys[v] = (uint64_t)nodes[views->all.items[v].function].rank << 32 | v;
  qsort(keys, views->all.count, sizeof *keys, compare_words);
  views->order = UW_NEW(views->scope.arena, uint32_t, views->all.count);
  for (uint32_t v = 0; v < views->all.count; v++)
    views->order[v] = (uint32_t)keys[v];
}

static bool hands_to_keeper(const uw_views *views, const uw_view *view) {
  uw_ref param = uw_make_ref(UW_REF_PARAM, view->param);
  for (uint32_t t = 0; t < view->touches.count; t++) {
    const uw_touch *touch = &view->touches.items[t];
    if (touch->kind == UW_TOUCH_CALL && views->all.items[touch->callee].keeps &&
        view->places->all.items[touch->place].base == param)
      return true;
  }
  return false;
}

bool uw_find_views(uw_views *views) {
  for (uint32_t r = 0; r < views->scope.reaches.count; r++)
    add_roots(views, &views->scope.reaches.items[r]);
  for (uint32_t v = 0; v < views->all.count; v++) {
    uw_view view = views->all.items[v];
    uw_fill_view(&views->scope, &view, view_for, views);
    views->all.items[v] = view;
    if (views->all.count > UW_MOST_VIEWS)
      return false;
  }
  sort_views(views);
  for (uint32_t n = 0; n < views->all.count; n++) {
    uw_view *view = &views->all.items[views->order[n]];
    view->keeps |= view->param != UW_NONE && hands_to_keeper(views, view);
  }
  return true;
}
