/* Stage two: follows the paths on which one candidate stays unwritten.
 *
 * A query runs the program on terms, from the entry of a root function, with
 * one state for each path. A branch that a state's bounds rule out is not
 * taken, and what ruled it out becomes a qualifier: something that the search
 * tells states apart by from then on. */
#ifndef UW_ANALYSIS_QUALIFY_QUERY_H
#define UW_ANALYSIS_QUALIFY_QUERY_H

#include "analysis/counters.h"
#include "analysis/qualify/range.h"
#include "analysis/qualify/state.h"
#include "ifds/search.h"
#include "program/operands.h"

/* What one thread keeps from query to query. */
typedef struct uw_worker {
  uw_arena results, scratch, cache;
  uw_map shape_index; /* by entity, into `shapes`, plus one */
  UW_VECTOR(const uw_shape *) shapes;
  uint64_t cached_insts;
  uint64_t counts[UW_COUNTER_COUNT];
} uw_worker;

/* A use of unwritten bits. */
typedef struct uw_hit {
  uw_point read;
  uint32_t argument;            /* of the library call that reads, or UW_NONE */
  uint32_t local;               /* as in uw_source */
  int64_t bit_offset, bit_size; /* the unwritten part of what is read */
  uint64_t mask;                /* the same, as a mask in memory's order */
  int64_t bit;                  /* where that part is in the cause's object */
  bool of_element;              /* as in uw_source */
  bool widened;                 /* as in uw_state */
  uw_gap cause;
  uw_doubt doubt;
  const uw_event *trace;
} uw_hit;

typedef struct uw_qualifier {
  enum { UW_BY_VALUE, UW_BY_MEMORY, UW_BY_BOUNDS } kind;
  uw_point point; /* the value, or the last branch that depended on the term */
  uw_term_id term;
  uint16_t bits;
} uw_qualifier;

/* A way that a path could not go. */
typedef struct uw_closed_way {
  uw_state state;
  uw_ref condition;
  uint32_t block; /* that it leads to, or UW_NONE */
} uw_closed_way;

/* A range that has been worked out. A branch asks for the same few many times.
 */
typedef struct uw_known_range {
  uw_term_id term;
  uw_trie bounds;
  int depth;
  uw_range range;
} uw_known_range;

enum { UW_KNOWN_RANGES = 32 };

typedef struct uw_query {
  const uw_survey *survey;
  uw_worker *worker;
  uw_arena *arena;
  uw_candidate candidate;
  const uw_site *chain; /* the calls from the root down to the candidate */
  uint32_t chain_length;
  uint32_t start; /* the root's block at which paths begin */
  uint64_t steps_given, steps_left;
  uint64_t first_cost; /* the steps of its first run */
  uw_map crossed;      /* the callees that this run has been given steps for */

  uw_terms terms;
  uw_tries tries;
  const uw_frame *root;
  uw_map frame_index;
  UW_VECTOR(const uw_frame *) frames;
  uint32_t next_key;
  UW_VECTOR(uw_range) ranges;
  uw_known_range known[UW_KNOWN_RANGES];
  UW_VECTOR(uw_cell) cells;
  UW_VECTOR(uw_source) sources;
  uw_map lent;    /* objects whose address unknown code may have kept */
  uw_map *opened; /* callees to enter though no fact needs it */
  uw_map qualifier_index;
  UW_VECTOR(uw_qualifier) qualifiers;
  UW_VECTOR(uw_closed_way) closed; /* not yet made into qualifiers */
  uw_map entered;  /* blocks, by whether a path with a fact or with none did */
  uint32_t active; /* how many of them the search uses */
  bool refined;    /* there are qualifiers that the search has not used yet */

  ifds_search search;
  UW_VECTOR(uw_hit) hits;
  bool exact, refuting; /* see exact.c */
  bool clashed; /* a range was asked for that its operands no longer allow */
  bool finished;
  bool outlives;  /* facts leave the root, so its callers must be asked */
  bool untouched; /* and on some path nothing has been written */
  bool rounded;   /* it took for written what an exact search might not */
  bool blinded;   /* an exact search needed data that the callers may know */
  /* If set, the run looks for a path on which this read is of written bits. */
  const uw_hit *target;
  bool target_written;
} uw_query;

/* ---- query.c: frames, states and runs ---- */

/* If `near`, paths through a large root begin shortly before they matter, with
 * nothing known of what came earlier. */
uw_query *uw_query_new(const uw_survey *survey, uw_worker *worker,
                       uw_map *opened, uw_candidate candidate,
                       const uw_site *chain, uint32_t chain_length, bool near);

/* Searches from the root's entry, and lists what it finds in `hits`. */
void uw_query_run(uw_query *q, uint64_t steps);

const uw_frame *uw_frame_for(uw_query *q, const uw_frame *parent, uint32_t call,
                             uint32_t entity);
const uw_frame *uw_entered_frame(const uw_query *q, uw_point call);

/* The call at `depth` that a point is under, or the point if it is not deeper.
 */
uw_point uw_point_at_depth(uw_point point, uint32_t depth);
uw_state uw_fork(uw_query *q, const uw_state *s);

/* Hands a state to the search, which ends it for the caller. `meets` says that
 * other paths may arrive at the same place. */
void uw_suspend(uw_query *q, uw_state *s, bool meets);

void uw_record(uw_query *q, uw_state *s, uw_event_kind kind, uint32_t detail,
               uw_term_id term);
void uw_cast_doubt(uw_query *q, uw_state *s, uw_doubt doubt);
const uw_link_list *uw_prepend(uw_query *q, const uw_link_list *list,
                               uw_point point, uw_term_id term);

/* Whether a state that has just entered a block is worth following. */
bool uw_is_wanted(uw_query *q, uw_state *s);

/* Whether a path at `a` may yet come to `b`, as far as a quick look can tell.
 */
bool uw_may_precede(uw_point a, uw_point b);

/* Whether this instruction is the one that makes the candidate unwritten. */
bool uw_is_seed(const uw_query *q, const uw_state *s);
void uw_seed_object(uw_query *q, uw_state *s, uw_term_id object, int64_t from);

static inline const uw_inst *uw_inst_at(uw_point point) {
  return &point.frame->function->insts[point.inst];
}
static inline uw_point uw_here(const uw_state *s) {
  return (uw_point){s->frame, s->inst};
}
static inline uint32_t uw_block_at(uw_point point) {
  return point.frame->shape->block_of[point.inst];
}
static inline bool uw_same_point(uw_point a, uw_point b) {
  return a.frame == b.frame && a.inst == b.inst;
}
static inline uw_term uw_get(const uw_query *q, uw_term_id id) {
  return uw_term_at(&q->terms, id);
}
static inline void uw_count(uw_query *q, uw_counter_id counter) {
  q->worker->counts[counter] += !q->exact || counter == UW_COUNT_QUERIES;
  q->rounded |= counter == UW_COUNT_INDEX || counter == UW_COUNT_INDEX_READ;
}
static inline unsigned uw_pointer_bits(const uw_state *s) {
  return 8U * s->frame->unit->module->pointer_size;
}

/* ---- execute.c: values and arithmetic ---- */

/* Runs a state until it ends or is suspended. */
void uw_execute(uw_query *q, uw_state *s);

uint32_t uw_key_of(const uw_frame *frame, uw_ref ref);
uw_term_id uw_constant_term(uw_query *q, const uw_unit *unit, uw_ref ref);
uw_term_id uw_value_in(uw_query *q, const uw_state *s, const uw_frame *frame,
                       uw_ref ref);
uw_term_id uw_value(uw_query *q, const uw_state *s, uw_ref ref);
void uw_bind(uw_query *q, uw_state *s, uw_ref ref, uw_term_id value);

/* A new unknown made at this instruction; `part` tells several apart. */
uw_term_id uw_fresh(uw_query *q, const uw_state *s, int64_t part, unsigned bits,
                    uint8_t flags);
uw_term_id uw_new_object(uw_query *q, uw_state *s, uw_object_kind kind,
                         uw_term_id size, uint32_t part);

/* The value of `ref`, computed now if it is pure arithmetic that the path has
 * yet to run. 0 if that is not enough. */
uw_term_id uw_peek(uw_query *q, uw_state *s, uw_ref ref, const uw_loop *loop);

/* The result of a pure instruction on written operands. */
uw_term_id uw_compute(uw_query *q, uw_state *s, const uw_inst *inst,
                      uw_term_id a, uw_term_id b);

static inline void uw_bind_result(uw_query *q, uw_state *s, uw_term_id value) {
  uw_bind(q, s, uw_make_ref(UW_REF_INST, s->inst), value);
}

/* ---- taint.c: values with unwritten bits ---- */

uint32_t uw_add_source(uw_query *q, uw_source source);
uw_term_id uw_taint(uw_query *q, uw_term_id value, unsigned bits, uint64_t mask,
                    uint32_t source, int32_t shift);

/* Reports any unwritten bits in a value that is used, and returns it without.
 */
uw_term_id uw_use(uw_query *q, uw_state *s, uw_term_id value);
void uw_report(uw_query *q, uw_state *s, uw_hit hit);

/* Tells the query which bits of what the instruction reads are unwritten. */
void uw_note_arrival(uw_query *q, uw_state *s, uint64_t mask);

/* The result of a pure instruction, one of whose operands has unwritten bits.
 */
uw_term_id uw_compute_tainted(uw_query *q, uw_state *s, const uw_inst *inst,
                              uw_term_id a, uw_term_id b);

/* A mask has a bit for each bit of a narrow value, and for each unit of a wide
 * one. This converts between a value's order and memory's, either way. */
uint64_t uw_memory_order(const uw_state *s, uint64_t mask, unsigned bits);

static inline unsigned uw_mask_unit(unsigned bits) {
  return bits <= 64 ? 1 : (bits + 511) / 512 * 8;
}
static inline bool uw_is_tainted(const uw_query *q, uw_term_id id) {
  return q->terms.all.items[id].op == UW_TERM_UNSET;
}
static inline uw_term_id uw_untainted(const uw_query *q, uw_term_id id) {
  return uw_is_tainted(q, id) ? q->terms.all.items[id].a : id;
}

/* ---- bounds.c: what a path knows of terms ---- */

void uw_range_of(uw_query *q, const uw_state *s, uw_term_id id,
                 uw_range *range);
bool uw_known_number(uw_query *q, const uw_state *s, uw_term_id id,
                     int64_t *number);

/* These narrow the path's bounds, and return false if no run fits them. */
bool uw_assume(uw_query *q, uw_state *s, uw_term_id id, const uw_range *range);
bool uw_assume_between(uw_query *q, uw_state *s, uw_term_id id, int64_t low,
                       int64_t high);

/* The term under which the bounds keep the order of two others. */
uw_term_id uw_relation(uw_query *q, uw_term_id a, uw_term_id b);

/* ---- place.c: where pointers point ---- */

uw_place uw_locate(uw_query *q, const uw_state *s, uw_term_id pointer);

/* The most that a size can be over all rounds of the loops that it is in. */
int64_t uw_largest_size(uw_query *q, const uw_state *s, uw_term_id size);

/* ---- gaps.c: unwritten bits in memory ---- */

bool uw_has_gaps(const uw_state *s, uw_term_id object);

/* The first gap with unwritten bits among `low` to `high` - 1, or NULL. */
const uw_gap *uw_find_gap(const uw_state *s, uw_term_id object, int64_t low,
                          int64_t high);

/* Which of the `bits` bits at `bit` are unwritten, in memory's order. */
uint64_t uw_gap_mask(const uw_state *s, uw_term_id object, int64_t bit,
                     unsigned bits);
void uw_open_gap(uw_query *q, uw_state *s, uw_gap gap);
void uw_close_gaps(uw_query *q, uw_state *s, uw_term_id object, int64_t low,
                   int64_t high);
void uw_forget_object(uw_query *q, uw_state *s, uw_term_id object);

/* Counts `size` bytes as written at every offset that the place may have. */
void uw_write_place(uw_query *q, uw_state *s, const uw_place *place,
                    int64_t size);

/* ---- cells.c: values in memory ---- */

void uw_remember(uw_query *q, uw_state *s, const uw_place *place,
                 uw_cell_kind kind, int64_t size, uw_term_id value);
void uw_clobber(uw_query *q, uw_state *s, uw_cell_kind kind, uint32_t key,
                uw_term_id stamp);

/* What a load of `bits` bits gets. `member` is the load's key. */
uw_term_id uw_recall(uw_query *q, const uw_state *s, const uw_place *place,
                     unsigned bits, uint32_t member);

/* Makes qualifiers of the memory that such a load would consult. Returns the
 * store that it would get its value from, which may have no frame. */
uw_point uw_qualify_load(uw_query *q, const uw_state *s, const uw_place *place,
                         unsigned bits);
uw_term_id uw_snapshot(uw_query *q, const uw_state *s, const uw_place *place,
                       unsigned bits);
uw_term_id uw_part_of_snapshot(uw_query *q, const uw_state *s,
                               uw_term_id snapshot, int64_t offset,
                               unsigned bits);

/* Whether `base` is a global that keeps its first value. */
bool uw_is_fixed(const uw_query *q, uw_term_id base);

/* Narrows `values` to what a load from such a global may get, if its address
 * varies by `index` times `stride` and there are few entries to choose from. */
void uw_table_entries(uw_query *q, uw_term loaded, uw_range *index,
                      int64_t stride, uw_range *values);

/* Whether something unseen may have written a member of a shared object. */
bool uw_written_by_alias(uw_query *q, const uw_state *s, uint32_t member);

/* ---- reach.c: which gaps a pointer leads to ---- */

/* Whether a gap can be reached through the memory that `value` points at. */
bool uw_leads_to_gap(uw_query *q, const uw_state *s, uw_term_id value);

/* Whether a callee can reach a gap through a global. */
bool uw_globals_lead_to_gap(uw_query *q, const uw_state *s, uint32_t callee);

/* Counts as written what can be reached through the memory at `value`. */
void uw_escape_beyond(uw_query *q, uw_state *s, uw_term_id value);

/* The same, and the object that it points at too. */
void uw_escape(uw_query *q, uw_state *s, uw_term_id value);
void uw_escape_globals(uw_query *q, uw_state *s, uint32_t callee);

/* Notes that memory at `holder` now has `value` in it. */
void uw_note_stored(uw_query *q, uw_state *s, uw_term_id holder,
                    uw_term_id value);
void uw_lend(uw_query *q, uw_term_id value);

/* ---- access.c: loads, stores and block moves ---- */

void uw_run_load(uw_query *q, uw_state *s, const uw_inst *inst);
void uw_run_store(uw_query *q, uw_state *s, const uw_inst *inst);
void uw_store(uw_query *q, uw_state *s, uw_term_id address, unsigned bits,
              uw_term_id value);

/* Writes `size` bytes, or to the end of the member if `size` is 0. `value` is a
 * number for UW_CELL_FILL, else a symbol. */
void uw_write_block(uw_query *q, uw_state *s, uw_term_id address,
                    uw_term_id size, uw_cell_kind kind, uw_term_id value);
void uw_fill_block(uw_query *q, uw_state *s, uw_term_id address,
                   uw_term_id size, uw_term_id byte);
void uw_copy_block(uw_query *q, uw_state *s, uw_term_id to, uw_term_id from,
                   uw_term_id size);

/* ---- branch.c and rounds.c: control flow within a function ---- */

void uw_run_terminator(uw_query *q, uw_state *s, const uw_inst *inst);
void uw_run_select(uw_query *q, uw_state *s, const uw_inst *inst);

/* The value that a phi gets from the block `from`. */
uw_ref uw_incoming(const uw_function *function, const uw_inst *phi,
                   uint32_t from);

/* Updates the loops that a state is in as it moves to `block`. */
void uw_update_rounds(uw_query *q, uw_state *s, uint32_t block);

/* The value for a phi at a loop's header, given the one that arrives. */
uw_term_id uw_count_round(uw_query *q, uw_state *s, uint32_t phi,
                          uw_term_id incoming, bool again);

/* ---- call.c, return.c and library_call.c ---- */

void uw_run_call(uw_query *q, uw_state *s, const uw_inst *call);
void uw_run_return(uw_query *q, uw_state *s, const uw_inst *inst);
void uw_run_library_call(uw_query *q, uw_state *s, const uw_inst *call,
                         const uw_model *model);

/* Enters a body with these arguments. Returns false if it cannot. */
bool uw_enter(uw_query *q, uw_state *s, uint32_t callee,
              const uw_term_id *arguments, uint32_t count);

/* Forks a state to where the last setjmp returns for the second time. */
void uw_long_jump(uw_query *q, const uw_state *s);

uw_term_id uw_argument_value(uw_query *q, const uw_state *s, uint32_t k);

/* A term that is the same for all calls of `callee` with these arguments. */
uw_term_id uw_call_term(uw_query *q, const uw_state *s, uw_term_id callee);

/* ---- doubt.c: what a whole path rests on ---- */

/* Whether what a path has learnt since rules out one of its own guesses. */
bool uw_is_contradictory(uw_query *q, const uw_state *s);

uw_doubt uw_doubt_about(uw_query *q, const uw_state *s, const uw_hit *hit);

/* Whether the read happens only if this guess goes the way it did. */
bool uw_guards(const uw_event *guess, uw_point read);

/* Whether another way from this guess looks as if it writes what is read. */
bool uw_skips_write(const uw_query *q, const uw_event *guess,
                    const uw_hit *hit);

/* ---- exact.c: the search for a small run ---- */

/* Before an access at `pointer`, gives its index or length one value. Returns
 * false if the state has forked for that, and will run the instruction again.
 */
bool uw_pin(uw_query *q, uw_state *s, uw_term_id pointer, uw_term_id amount);

/* Casts doubt on a guess that an exact search may not make. */
void uw_vet_guess(uw_query *q, uw_state *s, uw_term_id term, uint32_t to);
bool uw_is_exact_hit(uw_query *q, uw_state *s, const uw_hit *hit);

/* ---- qualifier.c: what tells states apart ---- */

void uw_describe(void *query, const void *state, ifds_search_key *key);

/* Notes that `condition` kept a path from a block, or from some other choice.
 */
void uw_close_way(uw_query *q, const uw_state *s, uw_ref condition,
                  uint32_t block);

/* Notes that another path might bring another index or size for `pointer`. */
void uw_qualify_amount(uw_query *q, const uw_state *s, uw_term_id pointer,
                       uw_ref amount);
void uw_note_entered(uw_query *q, const uw_state *s);
bool uw_was_entered(const uw_query *q, const uw_state *s, uint32_t block);

/* Makes qualifiers of what closed those ways. If `sparingly`, only of the ways
 * that no other path has gone. */
void uw_qualify_closed_ways(uw_query *q, bool sparingly);
void uw_qualify_by(uw_query *q, const uw_state *s, uw_ref condition);
void uw_qualify_value(uw_query *q, uw_point value);
void uw_qualify_memory(uw_query *q, const uw_state *s, uw_term_id address,
                       unsigned bits);

#endif
