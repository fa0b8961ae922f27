/* Summaries of seeded random programs with nesting, recursion and aliases.
 *
 * Myers's sets are checked against a walk of every call chain with real
 * storage. Callahan's are checked against his definitions, solved on the whole
 * flow graph with no summary graph. */
#include "common/testing.h"

#include "ifds/summary.h"

#include <string.h>

enum { SEEDS = 2000 };

enum { PROCEDURES = 5, VARIABLES = 20, POINTS = 280, CALLS = 400 };

typedef uint32_t set; /* of variables */

typedef struct call {
  uint32_t point, caller, callee;
  uint32_t actual[VARIABLES]; /* by formal, or IFDS_NONE */
} call;

typedef struct point {
  uint32_t procedure, next[2];
  set reads, writes, may_write;
} point;

/* Procedure p has the points 2p and 2p + 1 as its entry and exit. */
typedef struct sample {
  uint32_t seed, variables, points, calls;
  uint32_t parent[PROCEDURES];
  set own[PROCEDURES], scope[PROCEDURES], formals;
  point at[POINTS];
  call call[CALLS];
  ifds_variable padding; /* unused globals, which push the rest across words */
  ifds_program *program;
  ifds_summary *summary;
} sample;

static bool has(set members, uint32_t v) { return members >> v & 1; }

static set address(const sample *s, uint32_t p) {
  return s->scope[p] | s->own[p];
}

static uint32_t pick(set members, uint64_t *random) {
  uint32_t v = below(random, VARIABLES);
  while (members && !has(members, v))
    v = below(random, VARIABLES);
  return members ? v : IFDS_NONE;
}

static set declare(sample *s, uint32_t owner, uint64_t *random) {
  set declared = 0;
  for (uint32_t n = below(random, 4); n; n--) {
    bool is_formal = owner != IFDS_NONE && !one_in(random, 3);
    (is_formal ? ifds_declare_formal : ifds_declare_variable)(s->program,
                                                              owner);
    s->formals |= (set)is_formal << s->variables;
    declared |= 1U << s->variables++;
  }
  return declared;
}

static void add_call(sample *s, uint32_t at, uint64_t *random) {
  call c = {at, s->at[at].procedure, below(random, PROCEDURES), {0}};
  uint32_t outer = c.caller;
  while (outer != s->parent[c.callee] && outer != IFDS_NONE)
    outer = s->parent[outer];
  if (outer != s->parent[c.callee] || s->calls == CALLS ||
      (c.callee <= c.caller && !one_in(random, 4)))
    return;
  ifds_invocation id = ifds_add_invocation(s->program, at, c.callee);
  for (uint32_t v = 0; v < VARIABLES; v++) {
    bool bound = has(s->own[c.callee] & s->formals, v) && !one_in(random, 8);
    c.actual[v] = bound ? pick(address(s, c.caller), random) : IFDS_NONE;
    if (c.actual[v] != IFDS_NONE)
      ifds_bind(s->program, id, s->padding + c.actual[v], s->padding + v);
  }
  s->call[s->calls++] = c;
}

static void fill_point(sample *s, uint32_t at, uint32_t rarity,
                       uint64_t *random) {
  point *p = &s->at[at];
  set *sets[] = {&p->reads, &p->writes, &p->may_write};
  for (ifds_access access = 0; access <= IFDS_MAY_WRITE; access++) {
    uint32_t v = pick(address(s, p->procedure), random);
    if (v == IFDS_NONE || !one_in(random, access == IFDS_WRITES ? 2 : rarity))
      continue;
    *sets[access] = 1U << v;
    ifds_add_access(s->program, at, access, s->padding + v);
  }
  for (uint32_t n = below(random, 3); n; n--)
    add_call(s, at, random);
  for (uint32_t i = 0; i < 2; i++)
    if (p->next[i] != IFDS_NONE)
      ifds_add_flow(s->program, at, p->next[i]);
}

/* A long body has enough calls to get join nodes. */
static void add_body(sample *s, uint32_t p, uint64_t *random) {
  uint32_t length = !p && one_in(random, 10) ? 200 : below(random, 5);
  uint32_t first = s->points;
  s->points += length;
  for (uint32_t i = 0; i < length; i++)
    ifds_add_point(s->program, p);
  for (uint32_t i = 0; i <= length; i++) {
    uint32_t at = i ? first + i - 1 : 2 * p;
    uint32_t jump = below(random, length + 1);
    s->at[at] = (point){.procedure = p,
                        .next = {i < length ? first + i : 2 * p + 1,
                                 jump < length ? first + jump : 2 * p + 1}};
    if (!one_in(random, 4))
      s->at[at].next[1] = IFDS_NONE;
    fill_point(s, at, length > 5 ? 40 : 4, random);
  }
  s->at[2 * p + 1] = (point){.procedure = p, .next = {IFDS_NONE, IFDS_NONE}};
  if (one_in(random, 5))
    fill_point(s, 2 * p + 1, 4, random);
}

static void generate(sample *s, uint32_t seed) {
  uint64_t random = seed;
  *s = (sample){.seed = seed, .points = 2 * PROCEDURES};
  s->program = ifds_program_new();
  s->padding = one_in(&random, 3) ? 60 : 0;
  for (uint32_t i = 0; i < s->padding; i++)
    ifds_declare_variable(s->program, IFDS_NONE);
  set globals = declare(s, IFDS_NONE, &random);
  for (uint32_t p = 0; p < PROCEDURES; p++) {
    s->parent[p] = p && one_in(&random, 2) ? below(&random, p) : IFDS_NONE;
    ifds_declare_procedure(s->program, s->parent[p]);
    s->scope[p] =
        s->parent[p] == IFDS_NONE ? globals : address(s, s->parent[p]);
    s->own[p] = declare(s, p, &random);
  }
  for (uint32_t p = 0; p < PROCEDURES; p++)
    add_body(s, p, &random);
  assert_int_equal(ifds_summarize(s->program, IFDS_CALLAHAN, &s->summary),
                   IFDS_OK);
}

static void release(sample *s) {
  ifds_summary_free(s->summary);
  ifds_program_free(s->program);
}

static set found(const sample *s, ifds_set kind, ifds_aliasing aliasing,
                 uint32_t p) {
  ifds_variable members[VARIABLES];
  set result = 0;
  for (size_t i =
           ifds_list_set(s->summary, kind, aliasing, p, members, VARIABLES);
       i--;)
    result |= 1U << (members[i] - s->padding);
  for (uint32_t v = 0; v < s->variables; v++)
    assert_int_equal(ifds_in_set(s->summary, kind, aliasing, p, s->padding + v),
                     has(result, v));
  return result;
}

static void expect(const sample *s, const char *what, uint32_t id, set got,
                   set expected) {
  if (got != expected)
    fail_msg("seed %u, %s of %u: %#x, not %#x", s->seed, what, id, got,
             expected);
}

/* ---- Myers ---- */

/* An activation: which storage each variable names, if it can be addressed. */
typedef struct frame {
  uint32_t procedure;
  uint8_t cell[VARIABLES];
} frame;

enum { NO_CELL = 0xff, FRAMES = 4096 };

typedef struct chains {
  uint32_t count;
  frame frames[FRAMES];
  set affected[FRAMES][2]; /* MOD and REF, as cells */
  uint16_t next[FRAMES][CALLS];
} chains;

/* The caller's cell for each variable of the callee. */
static uint32_t cell_in_caller(const sample *s, const frame *caller,
                               const call *c, uint32_t v) {
  if (has(s->scope[c->callee], v))
    return caller->cell[v];
  return c->actual[v] == IFDS_NONE ? NO_CELL : caller->cell[c->actual[v]];
}

/* Names a cell after its first variable, so that equal frames look equal. */
static frame enter(const sample *s, const frame *caller, const call *c) {
  frame callee = {c->callee, {0}};
  for (uint32_t v = 0; v < VARIABLES; v++) {
    uint32_t cell = cell_in_caller(s, caller, c, v);
    uint32_t first = cell == NO_CELL ? v : 0;
    while (cell_in_caller(s, caller, c, first) != cell)
      first++;
    callee.cell[v] = has(address(s, c->callee), v) ? first : NO_CELL;
  }
  return callee;
}

static uint16_t intern(chains *all, frame f) {
  uint32_t id = 0;
  while (id < all->count && memcmp(&all->frames[id], &f, sizeof f) != 0)
    id++;
  if (id == all->count) {
    assert_true(all->count < FRAMES);
    all->frames[all->count++] = f;
    all->affected[id][0] = all->affected[id][1] = 0;
  }
  return (uint16_t)id;
}

/* The algorithm takes every procedure to be called, so each is a root too. */
static void find_frames(const sample *s, chains *all) {
  all->count = 0;
  for (uint32_t p = 0; p < PROCEDURES; p++) {
    frame root = {p, {0}};
    for (uint32_t v = 0; v < VARIABLES; v++)
      root.cell[v] = has(address(s, p), v) ? v : NO_CELL;
    intern(all, root);
  }
  for (uint32_t f = 0; f < all->count; f++) {
    for (uint32_t c = 0; c < s->calls; c++)
      if (s->call[c].caller == all->frames[f].procedure)
        all->next[f][c] = intern(all, enter(s, &all->frames[f], &s->call[c]));
    for (uint32_t p = 0; p < PROCEDURES; p++) {
      frame nested = all->frames[f];
      if (s->parent[p] != nested.procedure)
        continue;
      nested.procedure = p;
      for (uint32_t v = 0; v < VARIABLES; v++)
        nested.cell[v] = has(s->own[p], v) ? v : nested.cell[v];
      intern(all, nested);
    }
  }
}

static set cells_of(const frame *f, set names) {
  set cells = 0;
  for (uint32_t v = 0; v < VARIABLES; v++)
    cells |= has(names, v) ? 1U << f->cell[v] : 0;
  return cells;
}

static set names_of(const frame *f, set cells) {
  set names = 0;
  for (uint32_t v = 0; v < VARIABLES; v++)
    names |= (set)(f->cell[v] != NO_CELL && has(cells, f->cell[v])) << v;
  return names;
}

static set cells_at_call(const sample *s, const chains *all, uint32_t f,
                         uint32_t c, ifds_set kind) {
  uint32_t callee = all->next[f][c];
  set names = names_of(&all->frames[callee], all->affected[callee][kind]);
  set cells = 0;
  for (uint32_t v = 0; v < VARIABLES; v++) {
    uint32_t cell = cell_in_caller(s, &all->frames[f], &s->call[c], v);
    cells |= has(names, v) && cell != NO_CELL ? 1U << cell : 0;
  }
  return cells;
}

static bool update_frame(const sample *s, chains *all, uint32_t f,
                         ifds_set kind) {
  uint32_t p = all->frames[f].procedure;
  set names = 0;
  for (const point *at = s->at; at < s->at + s->points; at++)
    if (at->procedure == p)
      names |= kind == IFDS_MOD ? at->writes | at->may_write : at->reads;
  set cells = cells_of(&all->frames[f], names);
  for (uint32_t c = 0; c < s->calls; c++)
    if (s->call[c].caller == p)
      cells |= cells_at_call(s, all, f, c, kind);
  bool changed = cells != all->affected[f][kind];
  all->affected[f][kind] = cells;
  return changed;
}

static void check_invocation(const sample *s, const chains *all, uint32_t c,
                             ifds_set kind) {
  set expected = 0;
  set got = 0;
  for (uint32_t f = 0; f < all->count; f++)
    if (all->frames[f].procedure == s->call[c].caller)
      expected |= names_of(&all->frames[f], cells_at_call(s, all, f, c, kind));
  for (uint32_t v = 0; v < s->variables; v++)
    got |= (set)ifds_invocation_affects(s->summary, kind, IFDS_WITH_ALIASES, c,
                                        s->padding + v)
           << v;
  expect(s, "the effect of invocation", c, got, expected);
}

static void check_may_set(const sample *s, chains *all, ifds_set kind) {
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t f = all->count; f--;)
      changed |= update_frame(s, all, f, kind);
  }
  set expected[PROCEDURES] = {0};
  for (uint32_t f = 0; f < all->count; f++)
    expected[all->frames[f].procedure] |=
        names_of(&all->frames[f], all->affected[f][kind]);
  for (uint32_t p = 0; p < PROCEDURES; p++) {
    expect(s, "the may set by name", p, found(s, kind, IFDS_BY_NAME, p),
           all->affected[p][kind]);
    expect(s, "the may set", p, found(s, kind, IFDS_WITH_ALIASES, p),
           expected[p]);
  }
  for (uint32_t c = 0; c < s->calls; c++)
    check_invocation(s, all, c, kind);
}

static size_t check_alias_pairs(const sample *s, const chains *all,
                                uint32_t p) {
  size_t count = 0;
  const ifds_alias *pairs = ifds_alias_pairs(s->summary, p, &count);
  set got[VARIABLES] = {0};
  for (size_t i = 0; i < count; i++) {
    got[pairs[i].formal - s->padding] |= 1U << (pairs[i].other - s->padding);
    got[pairs[i].other - s->padding] |= 1U << (pairs[i].formal - s->padding);
  }
  for (uint32_t v = 0; v < VARIABLES; v++) {
    set expected = 0;
    for (const frame *f = all->frames; f < all->frames + all->count; f++)
      if (f->procedure == p && has(s->own[p], v))
        expected |= names_of(f, cells_of(f, 1U << v)) & ~(1U << v);
    if (has(s->own[p], v))
      expect(s, "the aliases", v, got[v], expected);
  }
  return count;
}

static void myers_matches_every_call_chain(void **state) {
  (void)state;
  sample *s = test_malloc(sizeof *s);
  chains *all = test_malloc(sizeof *all);
  size_t pairs = 0;
  for (uint32_t seed = 0; seed < SEEDS; seed++) {
    generate(s, seed);
    find_frames(s, all);
    check_may_set(s, all, IFDS_MOD);
    check_may_set(s, all, IFDS_REF);
    for (uint32_t p = 0; p < PROCEDURES; p++)
      pairs += check_alias_pairs(s, all, p);
    release(s);
  }
  assert_true(pairs > SEEDS);
  test_free(all);
  test_free(s);
}

/* ---- Callahan ---- */

/* What can get from a place to the exit unwritten, and what to a use. */
typedef struct fate {
  set passes, used;
} fate;

typedef struct fates {
  fate before[POINTS], after_call[POINTS];
  set touched[PROCEDURES], live[PROCEDURES];
} fates;

static fate fate_across(const sample *s, const fates *f, const call *c) {
  fate entry = f->before[2 * c->callee];
  set shared = s->scope[c->callee];
  fate own_name = {entry.passes | ~shared, entry.used & shared};
  fate formals = {0};
  for (uint32_t v = 0; v < VARIABLES; v++) {
    if (c->actual[v] == IFDS_NONE)
      continue;
    set actual = 1U << c->actual[v];
    own_name.passes &= ~actual | (shared & f->touched[c->callee]);
    formals.passes |= has(entry.passes, v) ? actual : 0;
    formals.used |= has(entry.used, v) ? actual : 0;
  }
  return (fate){own_name.passes | formals.passes, own_name.used | formals.used};
}

static void update_point(const sample *s, fates *f, uint32_t at) {
  const point *p = &s->at[at];
  fate after = {at == 2 * p->procedure + 1 ? address(s, p->procedure) : 0, 0};
  for (uint32_t i = 0; i < 2 && p->next[i] != IFDS_NONE; i++) {
    after.passes |= f->before[p->next[i]].passes;
    after.used |= f->before[p->next[i]].used;
  }
  after = (fate){after.passes & ~p->writes, after.used & ~p->writes};
  fate across = {0};
  bool calls = false;
  for (const call *c = s->call; c < s->call + s->calls; c++)
    if (c->point == at) {
      fate one = fate_across(s, f, c);
      across = (fate){across.passes | one.passes, across.used | one.used};
      calls = true;
    }
  set passes = calls ? across.passes : UINT32_MAX;
  f->after_call[at] = after;
  f->before[at] = (fate){passes & after.passes,
                         p->reads | across.used | (passes & after.used)};
}

static void update_live(const sample *s, fates *f, const call *c) {
  fate after = f->after_call[c->point];
  set live = after.used | (after.passes & f->live[c->caller]);
  f->live[c->callee] |= live & s->scope[c->callee];
  for (uint32_t v = 0; v < VARIABLES; v++)
    if (c->actual[v] != IFDS_NONE && has(live, c->actual[v]))
      f->live[c->callee] |= 1U << v;
}

static fates solve_fates(const sample *s) {
  fates f = {0};
  fates old;
  for (uint32_t p = 0; p < PROCEDURES; p++)
    f.touched[p] = found(s, IFDS_MOD, IFDS_BY_NAME, p) |
                   found(s, IFDS_REF, IFDS_BY_NAME, p);
  do {
    old = f;
    for (uint32_t at = s->points; at--;)
      update_point(s, &f, at);
    for (uint32_t c = 0; c < s->calls; c++)
      update_live(s, &f, &s->call[c]);
  } while (memcmp(&old, &f, sizeof f) != 0);
  return f;
}

static bool has_join(const sample *s) {
  size_t count = 0;
  const ifds_psg_node *nodes = ifds_psg_nodes(s->summary, &count);
  return count && nodes[count - 1].kind == IFDS_PSG_JOIN;
}

static void callahan_matches_the_whole_flow_graph(void **state) {
  (void)state;
  sample *s = test_malloc(sizeof *s);
  unsigned with_joins = 0;
  for (uint32_t seed = 0; seed < SEEDS; seed++) {
    generate(s, seed);
    fates f = solve_fates(s);
    for (uint32_t p = 0; p < PROCEDURES; p++) {
      set outer = s->scope[p] | (s->own[p] & s->formals);
      expect(s, "KILL", p, found(s, IFDS_KILL, IFDS_BY_NAME, p),
             outer & ~f.before[2 * p].passes &
                 found(s, IFDS_MOD, IFDS_BY_NAME, p));
      expect(s, "USE", p, found(s, IFDS_USE, IFDS_BY_NAME, p),
             outer & f.before[2 * p].used);
      expect(s, "LIVE", p, found(s, IFDS_LIVE, IFDS_BY_NAME, p), f.live[p]);
    }
    with_joins += has_join(s);
    release(s);
  }
  assert_true(with_joins > 0);
  test_free(s);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(myers_matches_every_call_chain),
      cmocka_unit_test(callahan_matches_the_whole_flow_graph)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
