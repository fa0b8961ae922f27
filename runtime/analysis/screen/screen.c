/* Stage one: the plain problem, one function at a time, callees first.
 *
 * Each root is cut into cells at the offsets that the function and its callees'
 * summaries use, and the fact for a cell says that it is unwritten. Every cell
 * holds on entry. Tabulation then gives both results at once: for a parameter,
 * Callahan's USE (the fact reaches a read) and KILL (it does not reach the
 * exit); for a local, whether it is a candidate for stage two. */
#include "analysis/screen/accesses.h"

#include "analysis/screen/guards.h"
#include "ifds/ifds.h"
#include "program/flow.h"
#include "program/operands.h"

#include <stdlib.h>
#include <string.h>

/* A longer summary would cost each caller more than it saves. */
enum { MOST_SPANS = 96 };

typedef struct cut {
  uint32_t root;
  int64_t offset;
} cut;

typedef struct cell {
  uint32_t visit; /* the last block that touched it, plus one */
  bool unwritten; /* as that block left it */
  uint8_t flags;  /* uw_span_flag */
} cell;

/* The cells that an access covers. */
typedef struct cover {
  uint32_t first, end;
} cover;

typedef struct screener {
  uw_arena *arena, *scratch;
  uw_survey *survey;
  uint32_t entity;
  const uw_function *function;
  uw_accesses accesses;
  UW_VECTOR(cut) cuts; /* cell i runs from cut i to cut i + 1 */
  cell *cells;
  cover *covers;
  uw_ids touched;
  uw_candidates *candidates;
} screener;

static int compare_cuts(const void *left, const void *right) {
  const cut *a = left;
  const cut *b = right;
  if (a->root != b->root)
    return a->root < b->root ? -1 : 1;
  return (a->offset > b->offset) - (a->offset < b->offset);
}

static int64_t root_size(const screener *s, uint32_t root) {
  uint32_t params = s->function->param_count;
  return root < params || s->function->locals[root - params].size > UW_FAR
             ? UW_FAR
             : (int64_t)s->function->locals[root - params].size;
}

static cut cut_at(const screener *s, uint32_t root, int64_t offset) {
  return (cut){root, uw_min(offset, root_size(s, root))};
}

static uint32_t find_cut(const screener *s, cut wanted) {
  const cut *found = bsearch(&wanted, s->cuts.items, s->cuts.count,
                             sizeof wanted, compare_cuts);
  return (uint32_t)(found - s->cuts.items);
}

static void add_cut(screener *s, uw_map *seen, cut added) {
  uint32_t *slot =
      uw_map_slot(s->scratch, seen, uw_mix(added.root, (uint64_t)added.offset));
  if (!(*slot)++)
    UW_PUSH(s->scratch, s->cuts, added);
}

static void make_cells(screener *s) {
  uint32_t count = s->accesses.list.count;
  const uw_access *list = s->accesses.list.items;
  uw_map seen = {0};
  for (uint32_t i = 0; i < count; i++) {
    add_cut(s, &seen, cut_at(s, list[i].root, list[i].span.low));
    add_cut(s, &seen, cut_at(s, list[i].root, list[i].span.high));
  }
  qsort(s->cuts.items, s->cuts.count, sizeof(cut), compare_cuts);
  s->cells = UW_NEW(s->scratch, cell, s->cuts.count);
  s->covers = UW_NEW(s->scratch, cover, count);
  for (uint32_t i = 0; i < count; i++)
    s->covers[i] =
        (cover){find_cut(s, cut_at(s, list[i].root, list[i].span.low)),
                find_cut(s, cut_at(s, list[i].root, list[i].span.high))};
}

/* Runs the accesses of a block, from `next` on. With a solution it marks the
 * cells that are used while unwritten. Returns the next block's first. */
static uint32_t run_block(screener *s, uint32_t block, uint32_t next,
                          ifds_solution *solution, ifds_node node) {
  uint32_t visit = block + 1 + (solution ? s->function->block_count : 0);
  s->touched.count = 0;
  for (; next < s->accesses.list.count &&
         s->accesses.list.items[next].inst < s->function->blocks[block + 1];
       next++) {
    uint32_t flags = s->accesses.list.items[next].span.flags;
    for (uint32_t c = s->covers[next].first; c < s->covers[next].end; c++) {
      cell *at = &s->cells[c];
      at->flags |= flags & UW_SPAN_MOD;
      if (solution && flags & ~at->flags & UW_SPAN_USE &&
          (at->visit == visit ? at->unwritten : ifds_holds(solution, node, c)))
        at->flags |= UW_SPAN_USE;
      if (!(flags & (UW_SPAN_KILL | UW_SPAN_DECLARE)))
        continue;
      if (at->visit != visit)
        UW_PUSH(s->scratch, s->touched, c);
      at->visit = visit;
      at->unwritten = flags & UW_SPAN_DECLARE;
    }
  }
  return next;
}

static void add_block_edge(const screener *s, ifds_graph *graph, ifds_node from,
                           ifds_node to) {
  ifds_edge edge = ifds_add_edge(graph, from, to);
  for (uint32_t i = 0; i < s->touched.count; i++) {
    uint32_t c = s->touched.items[i];
    if (s->cells[c].unwritten)
      ifds_gen(graph, edge, c);
    else
      ifds_kill(graph, edge, c);
  }
}

/* A block is a node, and its effect is on the edges that leave it. Returns the
 * entry block's node; the others follow it. */
static ifds_node build_graph(screener *s, ifds_graph *graph) {
  const uw_function *function = s->function;
  ifds_procedure procedure = ifds_add_procedure(graph, s->cuts.count);
  ifds_node first = ifds_node_count(graph);
  for (uint32_t b = 0; b < function->block_count; b++)
    ifds_add_node(graph, procedure);
  ifds_seed(graph, procedure, 0, s->cuts.count);
  ifds_add_edge(graph, ifds_start(graph, procedure), first);
  for (uint32_t b = 0, next = 0; b < function->block_count; b++) {
    const uw_inst *end = uw_terminator(function, b);
    next = run_block(s, b, next, NULL, IFDS_NONE);
    if (end->op == UW_RETURN)
      add_block_edge(s, graph, first + b, ifds_exit(graph, procedure));
    for (uint32_t k = 0; k < end->list_count; k++)
      add_block_edge(s, graph, first + b,
                     first + function->lists[end->list + k]);
  }
  return first;
}

/* What a callee writes before it leaves by longjmp is not in its summary. */
static void forget_kills_after_setjmp(screener *s) {
  uint32_t i = 0;
  while (i < s->function->inst_count &&
         !(s->function->insts[i].op == UW_CALL &&
           s->function->insts[i].flags & UW_RETURNS_TWICE))
    i++;
  for (uint32_t a = s->accesses.list.count;
       a-- > 0 && s->accesses.list.items[a].inst > i;)
    s->accesses.list.items[a].span.flags &= ~UW_SPAN_KILL;
}

static void solve(screener *s) {
  ifds_graph *graph = ifds_graph_new(IFDS_FORWARD, IFDS_UNION);
  ifds_solution *solution = NULL;
  /* No allocation of ours can fail while the graph is ours to free. */
  ifds_node first = build_graph(s, graph);
  ifds_node exit = ifds_exit(graph, 0);
  ifds_status status = ifds_solve(graph, NULL, &solution);
  ifds_graph_free(graph);
  if (status != IFDS_OK)
    uw_out_of_memory(s->scratch);
  for (uint32_t b = 0, next = 0; b < s->function->block_count; b++)
    next = run_block(s, b, next, solution, first + b);
  for (uint32_t c = 0; c < s->cuts.count; c++)
    if (s->cells[c].flags & UW_SPAN_MOD && !ifds_holds(solution, exit, c))
      s->cells[c].flags |= UW_SPAN_KILL;
  ifds_solution_free(solution);
}

static void summarize(screener *s, uint32_t first, uint32_t end,
                      uw_param_summary *summary) {
  uw_span spans[MOST_SPANS];
  uint32_t count = 0;
  for (uint32_t c = first; c + 1 < end; c++) {
    uw_span span = {s->cuts.items[c].offset, s->cuts.items[c + 1].offset,
                    s->cells[c].flags};
    uw_span *last = count ? &spans[count - 1] : NULL;
    if (last && last->high == span.low && last->flags == span.flags)
      last->high = span.high;
    else if (span.flags && count < MOST_SPANS)
      spans[count++] = span;
    else if (span.flags)
      *last = (uw_span){last->low, span.high, UW_SPAN_USE | UW_SPAN_MOD};
  }
  summary->span_count = count;
  summary->spans = uw_copy(s->arena, spans, count * sizeof *spans);
}

static void add_candidate(screener *s, uw_candidate candidate) {
  UW_PUSH(s->arena, *s->candidates, candidate);
}

/* Finds each local's declaration, if every access comes after it. */
static uint32_t *find_declarations(screener *s) {
  uw_flow flow;
  uw_flow_build(s->scratch, s->function, true, &flow);
  uint32_t *declared = UW_NEW(s->scratch, uint32_t, s->accesses.root_count);
  uint32_t *home = UW_NEW(s->scratch, uint32_t, s->accesses.root_count);
  for (uint32_t a = 0, block = 0; a < s->accesses.list.count; a++) {
    const uw_access *access = &s->accesses.list.items[a];
    while (s->function->blocks[block + 1] <= access->inst)
      block++;
    if (!home[access->root]) {
      home[access->root] = block + 1;
      declared[access->root] =
          access->span.flags & UW_SPAN_DECLARE ? access->inst : UW_NONE;
    } else if (!uw_dominates(&flow, home[access->root] - 1, block)) {
      declared[access->root] = UW_NONE;
    }
  }
  return declared;
}

static bool is_variable(const uw_function *function, uint32_t local) {
  uint32_t flags = function->locals[local].flags;
  return flags & UW_LOCAL_RESULT ||
         !(flags & (UW_LOCAL_TEMPORARY | UW_LOCAL_PARAM));
}

static void harvest(screener *s, uw_param_summary *params) {
  uint32_t param_count = s->function->param_count;
  const uint32_t *declared = NULL;
  for (uint32_t first = 0, end = 0; first < s->cuts.count; first = end) {
    uint32_t root = s->cuts.items[first].root;
    const uw_root *about = &s->accesses.roots[root];
    bool used = false;
    for (; end < s->cuts.count && s->cuts.items[end].root == root; end++)
      used |= s->cells[end].flags & UW_SPAN_USE;
    if (root < param_count) {
      params[root].lost = about->lost;
      summarize(s, first, end, &params[root]);
    } else if (used && is_variable(s->function, root - param_count)) {
      if (!declared)
        declared = find_declarations(s);
      add_candidate(
          s, (uw_candidate){UW_STACK,
                            {s->entity, declared[root]},
                            root - param_count,
                            about->lost ? UW_NONE : about->last_mention});
    }
  }
}

static bool allocates(const screener *s, uint32_t index) {
  const uw_model *model = uw_model_of(
      s->survey, uw_callee_at(&s->survey->calls, (uw_site){s->entity, index}));
  for (uint32_t e = 0; model && e < model->effect_count; e++)
    if (model->effects[e].kind == UW_ALLOCATES ||
        model->effects[e].kind == UW_REALLOCATES)
      return true;
  return false;
}

/* Promotion has left only the unwritten values that reach a use. */
static void add_values_and_blocks(screener *s) {
  const bool *reaches = NULL;
  for (uint32_t i = 0; i < s->function->inst_count; i++) {
    const uw_inst *inst = &s->function->insts[i];
    uw_site site = {s->entity, i};
    if (inst->op == UW_UNSET && !reaches)
      reaches = uw_sift_scalars(s->scratch, s->function);
    if (inst->op == UW_UNSET && reaches[i] &&
        (inst->key == UW_NONE || is_variable(s->function, inst->key)))
      add_candidate(s, (uw_candidate){UW_SCALAR, site, inst->key, UW_NONE});
    else if (inst->op == UW_ALLOCA || (inst->op == UW_CALL && allocates(s, i)))
      add_candidate(s, (uw_candidate){UW_HEAP, site, UW_NONE, UW_NONE});
  }
}

uint32_t uw_screen(uw_arena *arena, uw_arena *scratch, uw_survey *survey,
                   uint32_t function, uw_candidates *candidates) {
  screener s = {.arena = arena,
                .scratch = scratch,
                .survey = survey,
                .entity = function,
                .function = survey->program->entities[function].function,
                .candidates = candidates};
  uw_param_summary *params =
      UW_NEW(arena, uw_param_summary, s.function->param_count);
  add_values_and_blocks(&s);
  uw_list_accesses(scratch, survey, function, &s.accesses);
  if (s.accesses.list.count) {
    forget_kills_after_setjmp(&s);
    make_cells(&s);
    UW_RESERVE(scratch, s.touched, s.cuts.count);
    solve(&s);
    harvest(&s, params);
  }
  survey->functions[function].params = params;
  return s.accesses.unknown_writes;
}
