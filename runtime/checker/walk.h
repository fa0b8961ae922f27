/* One path through one function, walked backward.
 *
 * Its constraints say what must hold at its position for the rest of the path
 * to run. Among them are its fact, which says that one bit is unwritten, and
 * its flags. A step moves the position back, and returns false if no run fits.
 * Where it has a choice it calls uw_choose, and is run again for each answer.
 */
#ifndef UW_CHECKER_WALK_H
#define UW_CHECKER_WALK_H

#include "checker/world.h"
#include "paths/operand.h"
#include "paths/substitute.h"

typedef struct uw_trail {
  uw_step step;
  const struct uw_trail *later;
} uw_trail;

/* A case that a step has tried, and its constraints that were to blame. */
typedef struct uw_tried {
  const uw_answer *answer;
  uint32_t blamed;
  const struct uw_tried *before;
} uw_tried;

/* Where a step stands among its alternatives. */
typedef struct uw_choices {
  uint32_t count, used;
  uint32_t lead; /* the alternative that the first choice begins with */
  uint32_t taken[UW_MOST_CHOICES], of[UW_MOST_CHOICES];
  const uw_answer *answer; /* the case that it is trying */
  const uw_tried *tried;
  uint32_t tried_count;
} uw_choices;

/* A constraint's reasons are the constraints before its step, a bit each, and
 * above those the constraints of the case that the step tries. */
#define UW_OWN_REASONS ((UINT64_C(1) << UW_MOST_CONSTRAINTS) - 1)

typedef enum uw_flag {
  UW_FLAG_WIDENED, /* a loop has been widened, perhaps too far */
  UW_FLAG_GUESSED, /* a limit has kept some condition from being examined */
  UW_FLAG_PARTLY,  /* an index or a length keeps a write from the fact */
  UW_FLAG_BLIND,   /* one has been guessed at, in the program's own data */
  UW_FLAG_GUARDED, /* such a guess leads to the read */
  UW_FLAG_SKIPPED, /* such a guess skips a write */
  UW_FLAG_GROWN,   /* the block has been resized since its birth */
  UW_FLAG_WARY,    /* each branch is suspect, with the doubt in its detail */

  UW_FLAG_JUMPED,     /* the path has come back from setjmp once */
  UW_FLAG_NO_ROUND,   /* the loop in its detail has not gone round */
  UW_FLAG_SOME_ROUND, /* that loop has */
} uw_flag;

typedef enum uw_fact_style {
  UW_READ_AS_WORD,
  UW_READ_AS_BYTE,
  UW_READ_AS_BLOCK
} uw_fact_style;

typedef struct uw_fact {
  uint32_t object, bit, style;
  uw_term_id offset; /* in bytes; it names only symbols */
  uint64_t why;
} uw_fact;

typedef struct uw_walk {
  uw_conjunction set;
  uw_terms *terms;
  uw_operands operands;
  uw_worker *worker;
  uw_arena *arena;
  const uw_outline *outline;
  const uw_function *function;
  const uw_track *track;
  uw_question question;
  const int64_t *formula; /* the question's, and then those to avoid */
  uint32_t block, inst;   /* the position is just before that instruction */
  uint32_t start;         /* the block of the read, or UW_NONE */
  uw_map scanned;         /* what the loops do with each fact */
  uw_term_id born_fact;   /* the last that uw_may_have_origin has allowed */
  const uw_trail *trail;
  uw_choices *choices;
  UW_VECTOR(uw_constraint) log; /* guards and writes met in loops, as made */
  uw_words wanted;              /* a question that must be answered first */
  bool undecided, found, rounded;
  bool sketching;    /* a path that is found is yet to be checked */
  uint32_t given_up; /* answers that are undecided */
  /* The steps behind the answers that it has looked up, and behind the
   * costliest, which a wrapper is not charged for. */
  uint64_t burden, heaviest;
  uw_map seen; /* those answers */
  uint32_t assumed;
  uw_presumed presumed;
} uw_walk;

/* A number below `count`. */
uint32_t uw_choose(uw_walk *w, uint32_t count);

static inline bool uw_fail_for(uw_walk *w, uint64_t why) {
  w->set.conflict = why;
  return false;
}

static inline void uw_count(uw_walk *w, uw_counter_id counter) {
  w->assumed |= UINT32_C(1) << counter;
}

static inline uw_term uw_get(const uw_walk *w, uw_term_id id) {
  return uw_term_at(w->terms, id);
}

static inline uw_term_id uw_value(uw_walk *w, uw_ref ref) {
  return uw_operand_term(&w->operands, ref);
}

static inline uw_term_id uw_result_of(uw_walk *w, uint32_t inst) {
  return uw_value(w, uw_make_ref(UW_REF_INST, inst));
}

static inline unsigned uw_pointer_bits(const uw_walk *w) {
  return 8U * w->outline->body.unit->module->pointer_size;
}

/* Whether a constraint on the term is the path's fact, or a flag. */
static inline bool uw_is_mark(const uw_walk *w, uw_term_id id) {
  uint8_t op = w->terms->all.items[id].op;
  return op == UW_TERM_FLAG || op == UW_TERM_MARKED;
}

static inline bool uw_is_about_values(const uw_walk *w) {
  return w->question.kind == UW_ASK_EXIT && !w->track;
}

void uw_record(uw_walk *w, uw_step step);

/* The tag of a constraint that must be shown to hold, or else be doubted. */
uw_tag uw_suspect(const uw_walk *w, uw_doubt doubt, uint64_t why);

/* As uw_assume, and keeps the constraint as a hint for widening. */
bool uw_assume_and_log(uw_walk *w, uw_term_id id, const uw_range *range,
                       uw_tag tag);

/* Ends the path, unless the question is lenient. */
bool uw_cast_doubt(uw_walk *w, uw_doubt doubt, uint64_t why);

/* Notes that only an index or a length keeps a write from the fact. That ends
 * the path, unless the question is exact. */
bool uw_miss_narrowly(uw_walk *w, uint64_t why);

/* Acts on the doubts that constraints have raised. */
bool uw_settle(uw_walk *w);

uw_term_id uw_flag_term(uw_walk *w, uw_flag flag, uint32_t detail);
void uw_set_flag(uw_walk *w, uw_flag flag, uint32_t detail, uint64_t why);
/* The index of the flag among the constraints, or UW_NONE. */
uint32_t uw_find_flag(const uw_walk *w, uw_flag flag, uint32_t *detail);
uw_flag uw_flag_in(const uw_walk *w, uw_term_id id);

bool uw_find_fact(const uw_walk *w, uw_fact *fact);
uw_fact uw_fact_in(const uw_walk *w, uw_constraint constraint);
uw_term_id uw_fact_term(uw_walk *w, const uw_fact *fact);
void uw_put_fact(uw_walk *w, const uw_fact *fact);
void uw_drop_fact(uw_walk *w);

/* The fact's position in bits, or the least that it may be. */
int64_t uw_fact_bit(const uw_walk *w, const uw_fact *fact);

/* Whether a constraint can still fail on the way back, and matters. */
bool uw_is_primary(const uw_walk *w, uw_constraint constraint);

/* Looks up a question, whose words are in `key`. If it has no answer yet,
 * leaves it in `wanted` and returns NULL. */
const uw_answer *uw_look_up(uw_walk *w, const uw_words *key);
uw_words uw_begin_question(uw_walk *w, uw_question question);

#endif
