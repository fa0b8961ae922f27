/* Draws the checker's own supergraph as it is solved, batch by batch: a box for
 * each track, and in each node the cells that may be unwritten before it. */
#include "graph.h"

#include "supergraph/objects/births.h"
#include "supergraph/objects/tabulate.h"

#include <inttypes.h>
#include <string.h>

typedef struct drawing {
  uw_query *query;
  const bool *chosen; /* by entity */
  const uw_solved_batch *batch;
  const uw_track **owners; /* by node, if it is drawn */
} drawing;

static const uw_function *body_of(const drawing *d, const uw_track *track) {
  return d->query->program->entities[track->function].function;
}

static const char *object_name(drawing *d, const uw_track *track,
                               uint32_t index) {
  static const char *const kinds[] = {[UW_OBJECT_LOCAL] = "local",
                                      [UW_OBJECT_BLOCK] = "block",
                                      [UW_OBJECT_OUTSIDE] = "outside",
                                      [UW_OBJECT_VALUE] = "value"};
  const uw_object *object = &track->objects.items[index];
  const char *name =
      uw_kind_of(object->home) == UW_REF_LOCAL
          ? body_of(d, track)->locals[uw_index_of(object->home)].name
          : NULL;
  return name ? uw_dot_text(d->query, name)
              : uw_format(&d->query->scratch, "%s%u", kinds[object->kind],
                          index);
}

static void print_bit(const drawing *d, int64_t bit) {
  if (uw_magnitude(bit) < UW_FAR_BITS / 2)
    fprintf(d->query->out, "%" PRId64, bit);
}

static void print_cells(drawing *d, const uw_track *track, ifds_node node) {
  for (uint32_t o = 0; o < track->objects.count; o++) {
    const uw_object *object = &track->objects.items[o];
    for (uint32_t f = object->first_fact;
         f < object->first_fact + object->cell_count; f++) {
      if (!ifds_holds(d->batch->solution, node, f))
        continue;
      fprintf(d->query->out, "\\n%s[", object_name(d, track, o));
      print_bit(d, uw_bits_of_fact(object, f).low);
      fputc(':', d->query->out);
      print_bit(d, uw_bits_of_fact(object, f).high);
      fputc(']', d->query->out);
    }
  }
}

static void draw_node(drawing *d, const uw_track *track, ifds_node node,
                      const char *title) {
  if (d->owners[node])
    return;
  d->owners[node] = track;
  fprintf(d->query->out, "    b%u_%u [label=\"%s", d->batch->number, node,
          title);
  print_cells(d, track, node);
  fputs("\"];\n", d->query->out);
}

static void draw_track(drawing *d, const uw_track *track, const uw_ids *nodes) {
  static const char *const verbs[] = {
      [UW_EVENT_COPY] = "copy",   [UW_EVENT_YIELD] = "yield",
      [UW_EVENT_BIRTH] = "birth", [UW_EVENT_WRITE] = "write",
      [UW_EVENT_LOSE] = "lose",   [UW_EVENT_CALL] = "call",
      [UW_EVENT_READ] = "read"};
  const uw_solved_batch *batch = d->batch;
  fprintf(
      d->query->out,
      "  subgraph cluster_%u_%u {\n"
      "    label=\"%s: %s\"; style=rounded; color=gray60;\n",
      batch->number, track->procedure,
      uw_dot_text(d->query, d->query->program->entities[track->function].name),
      object_name(d, track, 0));
  for (uint32_t e = 0; e < track->events.count; e++) {
    const uw_event *event = &track->events.items[e];
    draw_node(d, track, batch->nodes[track->procedure][e],
              uw_format(&d->query->scratch, "%u: %s",
                        body_of(d, track)->insts[event->inst].position.line,
                        verbs[event->kind]));
  }
  draw_node(d, track, ifds_start(batch->graph, track->procedure), "start");
  draw_node(d, track, ifds_exit(batch->graph, track->procedure), "exit");
  for (uint32_t n = 0; n < nodes->count; n++)
    draw_node(d, track, nodes->items[n], "");
  fputs("  }\n", d->query->out);
}

static void draw_edges(const drawing *d) {
  const uw_solved_batch *batch = d->batch;
  for (ifds_edge e = 0; e < ifds_edge_count(batch->graph); e++) {
    ifds_edge_info edge = ifds_edge_at(batch->graph, e);
    if (edge.from == IFDS_NONE || !d->owners[edge.from] || !d->owners[edge.to])
      continue;
    fprintf(d->query->out, "  b%u_%u -> b%u_%u%s;\n", batch->number, edge.from,
            batch->number, edge.to,
            edge.kind == IFDS_CALL_TO_START    ? " [color=blue]"
            : edge.kind == IFDS_EXIT_TO_RETURN ? " [color=orange]"
                                               : "");
  }
}

static void draw_batch(void *context, const uw_solved_batch *batch) {
  drawing *d = context;
  uint32_t count = ifds_node_count(batch->graph);
  d->batch = batch;
  d->owners = uw_alloc(&d->query->scratch, count + 1, sizeof *d->owners);
  uw_ids *nodes = UW_NEW(&d->query->scratch, uw_ids, batch->tracks->count + 1);
  for (ifds_node n = 0; n < count; n++)
    UW_PUSH(&d->query->scratch, nodes[ifds_procedure_of(batch->graph, n)], n);
  for (uint32_t t = 0; t < batch->tracks->count; t++)
    if (d->chosen[batch->tracks->items[t]->function])
      draw_track(d, batch->tracks->items[t], &nodes[t]);
  draw_edges(d);
}

static const bool *choose_functions(uw_query *query, uw_error *error) {
  const uw_strings *names = &query->options->functions;
  const uw_program *program = query->program;
  bool *chosen = UW_NEW(&query->arena, bool, program->entity_count + 1);
  memset(chosen, !names->count, program->entity_count);
  for (uint32_t i = 0; i < names->count; i++) {
    bool found = false;
    for (uint32_t e = 0; e < program->entity_count; e++)
      if (program->entities[e].function &&
          !strcmp(program->entities[e].name, names->items[i]))
        found = chosen[e] = true;
    if (!found) {
      uw_fail(error, "the inputs have no code for a function '%s'",
              names->items[i]);
      return NULL;
    }
  }
  return chosen;
}

bool uw_draw_checker_graph(uw_query *query, const void *request,
                           uw_error *error) {
  (void)request;
  drawing d = {.query = query, .chosen = choose_functions(query, error)};
  if (!d.chosen)
    return false;
  uw_calls calls = {0};
  uw_calls_build(&query->arena, query->program, query->library, &calls);
  uw_atlas atlas = {.arena = &query->arena,
                    .calls = &calls,
                    .effects = uw_find_effects(&query->arena, &calls),
                    .prunes = true,
                    .observer = draw_batch,
                    .observer_context = &d};
  uw_atlas_init(&atlas);
  uw_dot_begin(query, "checker");
  fputs("  node [shape=box];\n", query->out);
  uw_follow_births(&atlas, &query->scratch);
  fputs("}\n", query->out);
  return true;
}
