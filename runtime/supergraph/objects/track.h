/* A track is one function as seen by one object, its subject. It is a procedure
 * of the checker's supergraph.
 *
 * The subject is born in the function, or enters it by some access paths. Each
 * function has one track for each such set of paths, whoever calls it. A
 * track's objects are the subject and whatever gets a copy of its bits, values
 * included. Its events are the instructions that touch them, and its facts are
 * their cells: ranges of bits that no event divides.
 *
 * Bits count in memory's order, from the top of each byte if that is
 * big-endian. */
#ifndef UW_SUPERGRAPH_OBJECTS_TRACK_H
#define UW_SUPERGRAPH_OBJECTS_TRACK_H

#include "supergraph/objects/places.h"
#include "support/limits.h"

#define UW_FAR_BITS (8 * UW_FAR)

/* An access path: an operand, a global's address or the function's result, and
 * then at each step the pointer that lies that many bytes further on. */
typedef struct uw_path {
  uw_ref ref;
  uint32_t global; /* an entity plus one */
  uint32_t length;
  int32_t steps[UW_LONGEST_PATH];
  bool result;
  bool by_value; /* the bits themselves, not a pointer to them */
} uw_path;

/* A way into or out of a function: `path` points at `at` in the object. */
typedef struct uw_door {
  uw_path path;
  uw_spot at;
  uint32_t object;
  bool sure; /* the path leads nowhere else, though it may be null */
} uw_door;

typedef UW_VECTOR(uw_door) uw_doors;

typedef struct uw_object {
  enum {
    UW_OBJECT_LOCAL,
    UW_OBJECT_BLOCK,   /* from an allocator, or from a callee */
    UW_OBJECT_OUTSIDE, /* a caller's */
    UW_OBJECT_VALUE,
  } kind;
  uw_ref home;  /* the operand that is its address or value, if one is */
  int64_t size; /* in bytes, or UW_FAR */
  /* Cell c is the bits from bounds[c] up to bounds[c + 1], and fact
   * first_fact + c. */
  uint32_t cell_count, first_fact;
  int64_t *bounds;
} uw_object;

/* Some bits of an object, and the pointer by which an event gets at them. */
typedef struct uw_access {
  uint32_t object;
  uw_path path;
  uw_ref base;     /* what the pointer is derived from, if it is an operand */
  bool anchored;   /* the base, or else the pointer, is `delta` bytes in */
  bool fixed;      /* the pointer is `first` bytes in */
  bool sure, home; /* as in uw_door; and the base is the object's home */
  int64_t delta, first, stride;
  int64_t skip, bits; /* past the pointer; no bits if the size varies */
  int64_t low, high;  /* all the bits that it may touch */
} uw_access;

typedef enum uw_event_kind {
  UW_EVENT_COPY, /* from `from`, on top of any write at the same instruction */
  /* A callee brings bits to `at`: from `from`, which it was handed, or else
   * from a birth of its own. */
  UW_EVENT_YIELD,
  UW_EVENT_BIRTH,
  UW_EVENT_WRITE,
  UW_EVENT_LOSE, /* it is out of sight, and counts as written */
  UW_EVENT_CALL, /* it is the subject of a callee's track */
  UW_EVENT_READ,
} uw_event_kind;

/* Why an object is lost. */
typedef enum uw_loss {
  UW_LOST_TO_UNKNOWN_CALL,
  UW_LOST_BY_ESCAPE,
  UW_LOST_TO_ALIAS,
  UW_LOST_HARMLESSLY,
} uw_loss;

typedef struct uw_event {
  uint8_t kind;
  uint8_t action; /* its number at the instruction, plus one */
  uint8_t loss;
  bool certain;    /* it touches all the bits of `at`, every time */
  bool fills;      /* it sets each byte to one value */
  bool one_way;    /* a callee gets a copy, whose fate does not come back */
  uint32_t inst;   /* for a phi, the first instruction of its block */
  uint32_t read;   /* the load or read of a variable to blame, or UW_NONE */
  uint32_t target; /* the callee that it holds for, or UW_NONE for all */
  uw_ref chosen;   /* the operand that a phi or a select must choose */
  uint32_t callee_object;
  struct uw_track *callee;
  struct uw_product *product;
  uw_access at;
  const uw_access *from;
  uint32_t cause, version; /* for the builder */
} uw_event;

/* Unwritten bits can reach a read, or a call whose callee may read them. For a
 * call, the bits are a cell of the callee's subject. */
typedef struct uw_candidate_read {
  uint32_t event;
  int64_t low, high;
  int64_t gap_low, gap_high; /* the unwritten bits around them, in the object */
} uw_candidate_read;

/* What Myers's and Callahan's summaries say of a cell. */
enum uw_cell_flag {
  UW_CELL_MODIFIED = 1, /* the function may write it */
  UW_CELL_USED = 2,     /* it may be read before it is written */
  UW_CELL_SURVIVES = 4, /* it may be unwritten at the exit */
  UW_CELL_BLURRED = 8,  /* a string or block of unknown length may cover it */
};

typedef struct uw_edge {
  uint32_t from, to;
} uw_edge;

typedef struct uw_track {
  uint32_t id, function;
  bool born, built, solved, queued;
  bool on_heap;    /* the subject is born as a block */
  bool open_array; /* the subject is one, by uw_is_open_array */
  bool shared;     /* others can reach the subject once the function returns */
  bool
      moves_bits; /* it has a copy or a yield into memory, or into its result */
  uint32_t birth; /* the instruction, or UW_NONE for the function's entry */
  uint32_t result; /* the object that is its result's value, or 0 */
  uw_ref size;     /* the operand that is the size of a born block, if one is */
  uw_doors entries, exits;
  UW_VECTOR(uw_object) objects;
  UW_VECTOR(uw_event) events;  /* by instruction, then by kind */
  UW_VECTOR(uw_edge) if_null;  /* taken only if there is no subject */
  int64_t kill_low, kill_high; /* bits that one event writes on every path */
  uint32_t fact_count;
  uint8_t *cell_flags;
  UW_VECTOR(uw_candidate_read) reads;
  /* Callees are finished first, unless they are on a cycle of tracks. */
  uint32_t rank;
  uint32_t cycle; /* the same for all the tracks on one cycle */
  uint32_t cycle_size;
  uint32_t procedure, batch; /* for the solver */
  struct uw_track *next;     /* with the same hash */
} uw_track;

typedef struct uw_producer {
  const uw_track *track;
  uint32_t object;
} uw_producer;

typedef struct uw_bits {
  int64_t low, high;
} uw_bits;

/* An object with unwritten bits that a function hands to its callers, by the
 * same doors, whichever of its births it comes from. */
typedef struct uw_product {
  uint32_t function;
  uw_doors doors;
  bool on_heap;
  int64_t size;        /* in bytes, or UW_FAR */
  uint32_t size_param; /* the parameter that is its size, or UW_NONE */
  UW_VECTOR(uw_producer) producers;
  UW_VECTOR(uw_bits) unwritten; /* ascending and apart */
  UW_VECTOR(uw_track *) consumers;
  bool announced, grew;
  struct uw_product *next; /* of the same function */
} uw_product;

/* The index of the first event at or after an instruction. */
uint32_t uw_first_event(const uw_track *track, uint32_t inst);

/* The first event of an instruction, or NULL. */
static inline const uw_event *uw_event_at(const uw_track *track,
                                          uint32_t inst) {
  uint32_t e = uw_first_event(track, inst);
  return e < track->events.count && track->events.items[e].inst == inst
             ? &track->events.items[e]
             : NULL;
}

/* The cells of an object that overlap some bits, as facts `first` to `end`. */
void uw_cells_over(const uw_object *object, int64_t low, int64_t high,
                   uint32_t *first, uint32_t *end);

/* Whether any cell over these bits has the flag. */
bool uw_has_cell(const uw_track *track, uint32_t object, int64_t low,
                 int64_t high, uint8_t flag);

/* Whether an object is of no known size, and has no member of its own that the
 * track writes. Data then says how much of it there is. */
bool uw_is_open_array(const uw_track *track, uint32_t object);

/* Moves a bit's position, unless it is one of the two far ends. */
static inline int64_t uw_shift_bit(int64_t bit, int64_t by) {
  return uw_magnitude(bit) >= UW_FAR_BITS / 2
             ? bit
             : uw_max(-UW_FAR_BITS, uw_min(UW_FAR_BITS, bit + by));
}

static inline uw_bits uw_bits_of_fact(const uw_object *object, uint32_t fact) {
  const int64_t *bounds = &object->bounds[fact - object->first_fact];
  return (uw_bits){bounds[0], bounds[1]};
}

/* The first bit of a fixed access. For a callee, it is that of its offset 0. */
static inline int64_t uw_first_bit(const uw_access *access) {
  return 8 * access->first + access->skip;
}

bool uw_same_path(const uw_path *a, const uw_path *b);
bool uw_same_doors(const uw_doors *a, const uw_doors *b);

#endif
