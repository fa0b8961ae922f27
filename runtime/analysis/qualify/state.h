/* A state of stage two's search, which is one path: where it is, the values and
 * memory that it has computed, the bounds that its branches have put on terms,
 * and its facts, which are the gaps (unwritten bits) in memory and the values
 * that hold unwritten bits.
 *
 * All that a state points at is shared and never changed, so a fork is a copy
 * of the struct. */
#ifndef UW_ANALYSIS_QUALIFY_STATE_H
#define UW_ANALYSIS_QUALIFY_STATE_H

#include "analysis/qualify/term.h"
#include "analysis/survey.h"
#include "program/loops.h"
#include "support/trie.h"

/* A function under one call string. */
typedef struct uw_frame {
  const struct uw_frame *parent;
  const struct uw_frame *skip; /* an ancestor; see uw_point_at_depth */
  uint32_t last_level;         /* that of the deepest ancestor on the chain */
  uint32_t call;               /* the parent's instruction that it returns to */
  uint32_t entity, depth;
  bool repeats;   /* some call on its call string is in a loop */
  uint32_t level; /* its place on the chain to the candidate, or UW_NONE */
  /* Its first value key. There are two for each instruction, then one for each
   * parameter and one for each local. */
  uint32_t base;
  const uw_unit *unit;
  const uw_function *function;
  const uw_shape *shape;
  const uint64_t
      *slice; /* on the chain: the blocks that lead to the candidate */
} uw_frame;

/* An instruction under one call string. */
typedef struct uw_point {
  const uw_frame *frame;
  uint32_t inst;
} uw_point;

/* Why a path is unproven. Each rests on what programs usually rule out. */
typedef enum uw_doubt {
  UW_NO_DOUBT,
  UW_DOUBT_EMPTY_LOOP,
  UW_DOUBT_NO_CASE,
  UW_DOUBT_CHANGED,
  UW_DOUBT_NO_MATCH,
  UW_DOUBT_TARGET,
  UW_DOUBT_LENGTH,
  UW_DOUBT_PADDING,
  UW_DOUBT_UNFILLED,
  UW_DOUBT_UNRELATED,
  UW_DOUBT_STATUS,
  UW_DOUBT_IGNORED,
  UW_DOUBT_TAG,
  UW_DOUBT_SAME_CAUSE,
  UW_DOUBT_BUDGET,
} uw_doubt;

/* Where unwritten bits in a value or a gap came from. */
typedef struct uw_source {
  uw_point read;     /* their first load; no frame if there has been none */
  bool moved;        /* that load only moved bytes */
  bool in_bulk;      /* it may be part of a loop that copies an object */
  uint32_t local;    /* the scalar variable that was read, or UW_NONE */
  uw_term_id object; /* else the object, and the bit at which the load began */
  int64_t bit;
  int64_t drift;   /* of the gap that it loaded */
  bool of_element; /* it is of an element of an array */
  uw_doubt doubt;
} uw_source;

/* Bits `low` to `high` - 1 of an object are unwritten. If `period` is not 0,
 * only some are: those in the units that `pattern` has, in each period of that
 * many bytes from byte `phase`. A unit is a 64th of a period, rounded up. */
typedef struct uw_gap {
  uw_term_id object;
  uint32_t source; /* or 0 */
  int64_t low, high;
  int64_t period, phase;
  uint64_t pattern;
  int64_t drift; /* in bits, from their place in the candidate, if copied */
} uw_gap;

typedef struct uw_gaps {
  uint32_t count;
  uw_gap items[];
} uw_gaps;

typedef enum uw_cell_kind {
  UW_CELL_STORE,   /* holds `value` */
  UW_CELL_FILL,    /* each byte is the number `value` */
  UW_CELL_COPY,    /* holds the snapshot `value` */
  UW_CELL_UNKNOWN, /* holds whatever the symbol `value` names */
  UW_CELL_LENT,    /* unknown code may have changed it */
  /* These two are in a state's clobbers, and have no address. */
  UW_CELL_CALL,  /* `key` is a callee that was stepped over, or UW_NONE */
  UW_CELL_STRAY, /* a store to member `key` through an unknown pointer */
} uw_cell_kind;

/* One write, in a list with the newest first. A later cell has a higher index.
 */
typedef struct uw_cell {
  uw_cell_kind kind;
  uint32_t next, key;
  uint32_t clobbers; /* the state's, when it was written */
  uw_point writer;
  uw_term_id value, variable;
  int64_t offset, size; /* it is at `variable` + `offset` */
  int64_t low, high;    /* which is somewhere within these bytes */
} uw_cell;

/* What a pointer may point at. Offsets are in bytes from `base`. */
typedef struct uw_place {
  uw_term_id base, variable; /* `variable` is 0 if the offset is known */
  int64_t offset;
  int64_t low, high;   /* the first and last offsets on this path */
  int64_t first, last; /* the same, over all rounds of the loops it is in */
  int64_t stride;
  int64_t end; /* of the member or object that it is in */
  bool confined;
  bool sweeps; /* the path is sure to visit every offset from `low` to `high` */
} uw_place;

typedef enum uw_event_kind {
  UW_EVENT_SEED,
  UW_EVENT_GUESS, /* a branch that could go either way went to block `detail` */
  UW_EVENT_MERGE, /* an unwritten value passed this phi */
  /* `term` is an argument that leads to a fact, or 0. `detail` is its number if
   * it points right at the fact, or else UW_NONE. */
  UW_EVENT_CALL,
  UW_EVENT_RETURN,  /* `term` is the result; `detail`, the jump before it */
  UW_EVENT_SKIP,    /* stepped over `detail`, which may stop the program */
  UW_EVENT_FAILURE, /* a library call returned `term` and did not write */
  UW_EVENT_COPY,
  UW_EVENT_JUMP,
  UW_EVENT_DOUBT, /* `detail` is a uw_doubt */
} uw_event_kind;

typedef struct uw_event {
  const struct uw_event *before;
  uw_event_kind kind;
  uw_point point;
  uint32_t detail;
  uw_term_id term;
} uw_event;

/* A loop that a path is in, and how often it has gone round, up to `limit`. */
typedef struct uw_round {
  const struct uw_round *outer;
  const uw_frame *frame;
  const uw_loop *loop;
  uint32_t phase, limit;
} uw_round;

typedef struct uw_link {
  const struct uw_link *next;
  uw_point point;
  uw_term_id term;
} uw_link_list;

typedef struct uw_state {
  const uw_frame *frame;
  uint32_t inst;
  uint32_t previous; /* the jump that led to this block, or UW_NONE */
  uint32_t lap;      /* back edges taken, which keeps symbols apart */
  uw_trie values, bounds, memory;
  uint32_t clobbers;
  uw_term_id errno_value; /* 0 once a call may have changed it */
  /* The first cell made after unknown pointers could reach a gap, or 0. */
  uint32_t shared_since;
  const uw_gaps *gaps;
  const uw_link_list *tainted; /* the keys of values with unwritten bits */
  const uw_link_list *anchors; /* unknown memory that points at an object */
  const uw_link_list *jumps;   /* calls of setjmp */
  const uw_round *rounds;
  const uw_event *trace;
  uw_doubt doubt;
  bool seeded;
  bool exposed;          /* memory holds a pointer to an object with a gap */
  uint8_t blind_guesses; /* in an exact search */
  bool read_short;       /* there, a library call may have written few bytes */
  bool widened;          /* it has been through a round that stands for many */
  bool ended;
} uw_state;

#endif
