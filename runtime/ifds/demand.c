/* A query searches the exploded supergraph backward for a seed.
 *
 * The search may leave a procedure through its start, but crosses a call only
 * by summary edges. Those come from a backward tabulation that begins at just
 * the exit facts that the search asks about.
 *
 * The search stops at its first success, and still settles every node that it
 * has seen. It keeps Tarjan's stack of unfinished components: a component that
 * finishes has no way to a seed, and whatever is on the stack at a success has
 * one. So over all queries an exploded node is expanded at most once.
 *
 * Each node remembers why it holds, and each backward path edge what it was
 * extended from. Following those links spells out a realizable path. */
#include "ifds/demand.h"

#include "support/hash.h"

enum { LONGEST_PATH = 1 << 24 };

/* An edge of the exploded supergraph, or a summary edge, seen from its end. */
typedef struct hop {
  ifds_node node; /* where it begins */
  ifds_fact fact;
  ifds_edge edge;  /* for a summary edge, the call-to-start edge */
  uint32_t inside; /* for that, the callee's path edge; otherwise IFDS_NONE */
} hop;

typedef enum verdict { UNSEEN, OPEN, HOLDS, FAILS } verdict;

/* A node of the exploded supergraph. */
typedef struct point {
  ifds_node node;
  ifds_fact fact;
  verdict verdict;
  uint32_t number, low; /* Tarjan's, while it is open */
  hop reason;           /* toward a seed; its node is IFDS_NONE at one */
  /* At an exit: the path edges that go back to the start, and the path edges at
   * return sites that wait for them. Both are lists of cells. */
  uint32_t starts, waiting;
} point;

/* A same-level path from `point` to the point `exit`. */
typedef struct path_edge {
  uint32_t point, exit;
  uint32_t next; /* the rest of the path, or IFDS_NONE if it is empty */
  ifds_edge edge;
  uint32_t inside; /* with `edge`, the hop to `next` */
} path_edge;

typedef struct cell {
  uint32_t path_edge;
  ifds_edge call;
  uint32_t next;
} cell;

typedef struct frame {
  uint32_t point;
  uint32_t first_hop; /* its hops not yet tried are the top of `hops` */
} frame;

typedef UW_VECTOR(hop) hop_list;

struct ifds_demand {
  ifds_job *job;
  uw_arena *arena;
  const ifds_plan *plan;
  ifds_lists in;
  uw_map point_ids, path_edge_ids;
  UW_VECTOR(point) points;
  UW_VECTOR(path_edge) path_edges;
  UW_VECTOR(cell) cells;
  uint32_t extended; /* the later path edges are the worklist */
  UW_VECTOR(frame) frames;
  uw_ids open;
  hop_list hops, local_hops, call_hops, exit_hops;
  UW_VECTOR(ifds_step) steps;
};

ifds_demand *ifds_demand_new(ifds_job *job, const ifds_plan *plan) {
  ifds_demand *d = UW_NEW(&job->results, ifds_demand, 1);
  d->job = job;
  d->arena = &job->results;
  d->plan = plan;
  d->in = IFDS_INDEX(d->arena, plan->edges, to, plan->owners.count);
  return d;
}

static uint32_t point_at(ifds_demand *d, ifds_node node, ifds_fact fact) {
  uint32_t *slot =
      uw_map_slot(d->arena, &d->point_ids, (uint64_t)node << 32 | fact);
  if (!*slot) {
    UW_PUSH(d->arena, d->points,
            (point){.node = node,
                    .fact = fact,
                    .reason.node = IFDS_NONE,
                    .starts = IFDS_NONE,
                    .waiting = IFDS_NONE});
    *slot = d->points.count;
  }
  return *slot - 1;
}

static bool covers(const ifds_span *spans, uint32_t count, ifds_fact fact) {
  for (uint32_t i = 0; i < count; i++)
    if (fact - spans[i].to < spans[i].count)
      return true;
  return false;
}

/* Appends the exploded edges of `e` that end in `fact`. */
static void add_sources(ifds_demand *d, hop_list *hops, ifds_edge e,
                        ifds_fact fact) {
  const ifds_plan_edge *edge = &d->plan->edges.items[e];
  const ifds_flow *flow = &edge->flow;
  if (fact == IFDS_ZERO || covers(ifds_gens(flow), flow->gens, fact)) {
    UW_PUSH(d->arena, *hops, (hop){edge->from, IFDS_ZERO, e, IFDS_NONE});
    return;
  }
  if (flow->keeps && !covers(flow->spans, flow->kills, fact))
    UW_PUSH(d->arena, *hops, (hop){edge->from, fact, e, IFDS_NONE});
  const ifds_span *copy = ifds_copies(flow);
  for (uint32_t i = 0; i < flow->copies; i++, copy++)
    if (covers(copy, 1, fact))
      UW_PUSH(d->arena, *hops,
              (hop){edge->from, copy->from + (fact - copy->to), e, IFDS_NONE});
}

/* Appends the summary edges that a callee's whole path edge gives a call. */
static void add_summaries(ifds_demand *d, hop_list *hops, ifds_edge call,
                          uint32_t inside) {
  uint32_t first = hops->count;
  add_sources(d, hops, call,
              d->points.items[d->path_edges.items[inside].point].fact);
  for (uint32_t i = first; i < hops->count; i++)
    hops->items[i].inside = inside;
}

/* ---- Backward tabulation ---- */

static void propagate(ifds_demand *d, path_edge edge) {
  uint32_t *slot = uw_map_slot(d->arena, &d->path_edge_ids,
                               (uint64_t)edge.point << 32 | edge.exit);
  if (*slot)
    return;
  *slot = 1;
  UW_PUSH(d->arena, d->path_edges, edge);
}

/* Extends a path edge by each of the hops, and empties their list. */
static void extend(ifds_demand *d, uint32_t next, hop_list *hops) {
  for (uint32_t i = 0; i < hops->count; i++) {
    hop h = hops->items[i];
    uint32_t from = point_at(d, h.node, h.fact);
    propagate(d, (path_edge){from, d->path_edges.items[next].exit, next, h.edge,
                             h.inside});
  }
  hops->count = 0;
}

static uint32_t ask_about_exit(ifds_demand *d, hop at_exit) {
  uint32_t exit = point_at(d, at_exit.node, at_exit.fact);
  propagate(d, (path_edge){exit, exit, IFDS_NONE, IFDS_NONE, IFDS_NONE});
  return exit;
}

static void prepend(ifds_demand *d, uint32_t *list, uint32_t edge,
                    ifds_edge call) {
  UW_PUSH(d->arena, d->cells, (cell){edge, call, *list});
  *list = d->cells.count - 1;
}

static void add_known_summaries(ifds_demand *d, hop_list *hops, ifds_edge call,
                                uint32_t exit) {
  for (uint32_t c = d->points.items[exit].starts; c != IFDS_NONE;
       c = d->cells.items[c].next)
    add_summaries(d, hops, call, d->cells.items[c].path_edge);
}

static void wait_for_callee(ifds_demand *d, uint32_t id, ifds_edge back,
                            ifds_fact fact) {
  ifds_edge call = d->plan->edges.items[back].partner;
  add_sources(d, &d->call_hops, back, fact);
  while (d->call_hops.count) {
    uint32_t exit = ask_about_exit(d, UW_POP(d->call_hops));
    prepend(d, &d->points.items[exit].waiting, id, call);
    add_known_summaries(d, &d->local_hops, call, exit);
  }
}

static void announce_summary(ifds_demand *d, uint32_t id) {
  uint32_t exit = d->path_edges.items[id].exit;
  prepend(d, &d->points.items[exit].starts, id, IFDS_NONE);
  for (uint32_t c = d->points.items[exit].waiting; c != IFDS_NONE;
       c = d->cells.items[c].next) {
    add_summaries(d, &d->local_hops, d->cells.items[c].call, id);
    extend(d, d->cells.items[c].path_edge, &d->local_hops);
  }
}

/* The zero fact needs no callee: it goes around every call. */
static bool comes_from_callee(const ifds_demand *d, ifds_edge e,
                              ifds_fact fact) {
  return d->plan->edges.items[e].kind == IFDS_EXIT_TO_RETURN &&
         fact != IFDS_ZERO;
}

static void tabulate(ifds_demand *d) {
  while (d->extended < d->path_edges.count) {
    uint32_t id = d->extended++;
    point at = d->points.items[d->path_edges.items[id].point];
    d->job->steps++;
    if (at.node == ifds_owner(d->plan, at.node)->start)
      announce_summary(d, id);
    IFDS_EACH (e, d->in, at.node) {
      if (ifds_is_local(d->plan->edges.items[*e].kind))
        add_sources(d, &d->local_hops, *e, at.fact);
      else if (comes_from_callee(d, *e, at.fact))
        wait_for_callee(d, id, *e, at.fact);
    }
    extend(d, id, &d->local_hops);
  }
}

/* ---- The search ---- */

static bool is_seed(const ifds_demand *d, const point *p) {
  const ifds_plan_procedure *owner = ifds_owner(d->plan, p->node);
  return owner->seeds && p->node == owner->start &&
         (p->fact == IFDS_ZERO || uw_bit_test(owner->seeds, p->fact));
}

static void add_hops_across(ifds_demand *d, ifds_edge back, ifds_fact fact) {
  add_sources(d, &d->exit_hops, back, fact);
  while (d->exit_hops.count) {
    uint32_t exit = ask_about_exit(d, UW_POP(d->exit_hops));
    tabulate(d);
    add_known_summaries(d, &d->hops, d->plan->edges.items[back].partner, exit);
  }
}

/* The first edge's hops go on top. Clients tend to add a loop's entry before
 * its back edge, so paths seldom go round. */
static void open_point(ifds_demand *d, uint32_t id) {
  point *p = &d->points.items[id];
  p->verdict = OPEN;
  p->number = p->low = d->open.count;
  ifds_node node = p->node;
  ifds_fact fact = p->fact;
  UW_PUSH(d->arena, d->open, id);
  UW_PUSH(d->arena, d->frames, (frame){id, d->hops.count});
  d->job->steps++;
  for (uint32_t i = d->in.first[node + 1]; i-- > d->in.first[node];) {
    ifds_edge e = d->in.items[i];
    ifds_edge_kind kind = d->plan->edges.items[e].kind;
    if (comes_from_callee(d, e, fact))
      add_hops_across(d, e, fact);
    else if (ifds_is_local(kind) ||
             (kind == IFDS_CALL_TO_START && !d->job->options.same_level))
      add_sources(d, &d->hops, e, fact);
  }
}

static void settle_from(ifds_demand *d, uint32_t number, verdict outcome) {
  while (d->open.count > number)
    d->points.items[UW_POP(d->open)].verdict = outcome;
}

/* Each frame's last hop leads to the next frame, and the top one's to a point
 * that holds. The other open points already lead to an earlier open one. */
static void succeed(ifds_demand *d) {
  while (d->frames.count) {
    frame top = UW_POP(d->frames);
    d->points.items[top.point].reason = UW_LAST(d->hops);
    d->hops.count = top.first_hop;
  }
  settle_from(d, 0, HOLDS);
}

/* Begins to search from a point, unless its answer is at hand. */
static verdict reach(ifds_demand *d, uint32_t id) {
  point *p = &d->points.items[id];
  if (p->verdict == UNSEEN && is_seed(d, p))
    p->verdict = HOLDS;
  verdict known = p->verdict;
  if (known == UNSEEN)
    open_point(d, id);
  return known;
}

static void advance(ifds_demand *d) {
  frame top = UW_LAST(d->frames);
  if (d->hops.count == top.first_hop) {
    const point *done = &d->points.items[top.point];
    d->frames.count--;
    if (done->low == done->number)
      settle_from(d, done->number, FAILS);
    return;
  }
  hop next = UW_LAST(d->hops);
  uint32_t source = point_at(d, next.node, next.fact);
  verdict known = reach(d, source);
  if (known == HOLDS)
    succeed(d);
  if (known == HOLDS || known == UNSEEN)
    return;
  point *own = &d->points.items[top.point];
  if (known == OPEN && d->points.items[source].low < own->low) {
    own->low = d->points.items[source].low;
    own->reason = next;
  }
  d->hops.count--;
}

bool ifds_demand_holds(ifds_demand *demand, ifds_node node, ifds_fact fact) {
  uint32_t id = point_at(demand, node, fact);
  reach(demand, id);
  while (demand->frames.count)
    advance(demand);
  return demand->points.items[id].verdict == HOLDS;
}

/* ---- Paths ---- */

static void add_step(ifds_demand *d, ifds_edge edge, uint32_t to) {
  if (d->steps.count == LONGEST_PATH)
    ifds_job_fail(d->job, IFDS_TOO_LARGE);
  const point *p = &d->points.items[to];
  UW_PUSH(d->arena, d->steps, (ifds_step){edge, p->node, p->fact});
}

/* A call whose callee's steps are being spelled out. */
typedef struct pending_return {
  ifds_edge edge;
  uint32_t point, rest;
} pending_return;

/* Spells out a hop to the point `to`, with the calls nested in it. */
static void add_hop(ifds_demand *d, hop first, uint32_t to) {
  UW_VECTOR(pending_return) returns = {0};
  path_edge at = {
      .next = IFDS_NONE, .edge = first.edge, .inside = first.inside};
  for (;;) {
    uint32_t rest = at.next;
    if (at.inside != IFDS_NONE) {
      UW_PUSH(
          &d->job->scratch, returns,
          (pending_return){d->plan->edges.items[at.edge].partner, to, rest});
      rest = at.inside;
      to = d->path_edges.items[rest].point;
    }
    add_step(d, at.edge, to);
    while (returns.count && d->path_edges.items[rest].next == IFDS_NONE) {
      pending_return back = UW_POP(returns);
      add_step(d, back.edge, back.point);
      rest = back.rest;
    }
    if (!returns.count)
      return;
    at = d->path_edges.items[rest];
    to = d->path_edges.items[at.next].point;
  }
}

const ifds_step *ifds_demand_path(ifds_demand *demand, ifds_node node,
                                  ifds_fact fact, size_t *count) {
  if (!ifds_demand_holds(demand, node, fact))
    return NULL;
  uw_ids chain = {0};
  hop h = {.node = node, .fact = fact};
  do {
    UW_PUSH(&demand->job->scratch, chain, point_at(demand, h.node, h.fact));
    h = demand->points.items[UW_LAST(chain)].reason;
  } while (h.node != IFDS_NONE);
  demand->steps.count = 0;
  add_step(demand, IFDS_NONE, UW_POP(chain));
  while (chain.count) {
    uint32_t to = UW_POP(chain);
    add_hop(demand, demand->points.items[to].reason, to);
  }
  *count = demand->steps.count;
  return demand->steps.items;
}
