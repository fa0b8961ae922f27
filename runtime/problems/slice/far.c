/* A call through a class of function pointers is taken for a write to one
 * region, which the functions of the class read as they start, and a read of
 * another, which they write as they return. */
#include "problems/slice/far.h"

#include "program/operands.h"

#include <stdlib.h>

uw_far uw_far_new(uw_dependences *graph) {
  return (uw_far){graph, .regions = uw_find_regions(graph->arena, graph->code)};
}

static uw_exchange *exchange_of(uw_far *far, uw_region region) {
  uint64_t key = uw_mix(uw_mix(region.class, (uint64_t)region.start),
                        (uint64_t)region.end);
  uint32_t *id = uw_map_slot(far->graph->arena, &far->ids, key);
  if (!*id) {
    UW_PUSH(far->graph->arena, far->exchanges, (uw_exchange){.region = region});
    *id = far->exchanges.count;
  }
  return &far->exchanges.items[*id - 1];
}

static void add(uw_far *far, uw_region region, uint32_t vertex, bool writes) {
  if (region.class == UW_NONE || vertex == UW_NONE)
    return;
  uw_exchange *exchange = exchange_of(far, region);
  uw_ids *list = writes ? &exchange->writers : &exchange->readers;
  UW_PUSH(far->graph->arena, *list, vertex);
}

void uw_far_read(uw_far *far, uw_region region, uint32_t vertex) {
  add(far, region, vertex, false);
}

void uw_far_write(uw_far *far, uw_region region, uint32_t vertex) {
  add(far, region, vertex, true);
}

/* ---- Calls ---- */

static uw_region calling(uint32_t class) {
  return (uw_region){class, INT64_MIN, INT64_MIN + 1};
}

static uw_region returning(uint32_t class) {
  return (uw_region){class, INT64_MIN + 1, INT64_MIN + 2};
}

static void add_call(uw_far *far, uint32_t n) {
  const uw_code *code = far->graph->code;
  const uw_call_site *site = &code->calls.items[code->nodes.items[n].call];
  const uw_function *caller = code->procedures.items[site->procedure].function;
  const uw_inst *call = uw_call_of(code, site);
  uint32_t vertex = uw_vertex_of_node(far->graph, n);
  if (!uw_hands_on(code, site))
    return;
  /* An unknown callee is operand 0. A known one calls its arguments. */
  uw_span operands =
      site->name ? (uw_span){1, uw_pair_count(call)} : (uw_span){0, 1};
  UW_EACH (k, operands) {
    uint32_t class = uw_class_of_operand(&far->regions, site->procedure,
                                         uw_operand(caller, call, k));
    uw_far_write(far, calling(class), vertex);
    uw_far_read(far, returning(class), vertex);
  }
}

static void add_callback(uw_far *far, uint32_t p) {
  const uw_dependences *graph = far->graph;
  uint32_t result = graph->code->procedures.items[p].result;
  uint32_t class = uw_class_of_procedure(&far->regions, p);
  uw_far_read(far, calling(class), uw_formal_in(graph, p, UW_NONE));
  uw_far_write(far, returning(class), uw_formal_out(graph, p, UW_NONE));
  if (result != UW_NONE)
    uw_far_write(far, returning(class), uw_formal_out(graph, p, result));
}

/* ---- Edges ---- */

static int compare_exchanges(const void *left, const void *right) {
  const uw_region *a = &((const uw_exchange *)left)->region;
  const uw_region *b = &((const uw_exchange *)right)->region;
  if (a->class != b->class)
    return a->class < b->class ? -1 : 1;
  return (a->start > b->start) - (a->start < b->start);
}

static void link(uw_dependences *graph, uint32_t from, uint32_t to) {
  uw_add_dependence(graph, &graph->far, from, to);
}

/* Exchange i has the vertex first + 2i for what is written, and the next one
 * for what is read. */
static void link_exchanges(uw_far *far) {
  uw_dependences *graph = far->graph;
  const uw_exchange *all = far->exchanges.items;
  uint32_t count = far->exchanges.count;
  uint32_t first = graph->nodes.count;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t written = uw_add_vertex(graph, UW_NONE);
    uint32_t read = uw_add_vertex(graph, UW_NONE);
    for (uint32_t k = 0; k < all[i].writers.count; k++)
      link(graph, all[i].writers.items[k], written);
    for (uint32_t k = 0; k < all[i].readers.count; k++)
      link(graph, read, all[i].readers.items[k]);
    link(graph, written, read);
    for (uint32_t j = i + 1;
         j < count && uw_regions_overlap(all[i].region, all[j].region); j++) {
      link(graph, written, first + 2 * j + 1);
      link(graph, first + 2 * j, read);
    }
  }
}

void uw_far_finish(uw_far *far) {
  const uw_code *code = far->graph->code;
  for (uint32_t n = 0; n < code->nodes.count; n++)
    if (code->nodes.items[n].call != UW_NONE)
      add_call(far, n);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    if (code->procedures.items[p].is_taken)
      add_callback(far, p);
  if (far->exchanges.count)
    qsort(far->exchanges.items, far->exchanges.count, sizeof(uw_exchange),
          compare_exchanges);
  link_exchanges(far);
}
