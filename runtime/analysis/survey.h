/* What both stages of the checker know of the whole program. It is complete
 * before stage two begins, and only read from then on. */
#ifndef UW_ANALYSIS_SURVEY_H
#define UW_ANALYSIS_SURVEY_H

#include "memory/calls.h"
#include "unwritten/check.h"

/* Offsets are clamped to this many bytes, and it is the size of an object whose
 * size is unknown. In bits, sums of a few still fit in 64. */
#define UW_FAR (INT64_C(1) << 56)

/* A superset of the members and globals that a call may touch, as a Bloom
 * filter. Memory that no member names is member 0. */
typedef struct uw_footprint {
  uint64_t words[8];
} uw_footprint;

typedef enum uw_touch {
  UW_WRITES_MEMBER,
  UW_WRITES_GLOBAL,
  UW_NAMES_GLOBAL
} uw_touch;

enum uw_behaviour {
  UW_DOES_NOT_RETURN = 1,
  UW_MAY_STOP = 2, /* some path through it ends the program */
  UW_MAY_LONG_JUMP = 4,
  UW_CALLS_UNKNOWN = 8, /* it hands pointers to code that is not seen */
};

enum uw_span_flag {
  UW_SPAN_USE = 1,  /* may be read, or lost track of, before it is written */
  UW_SPAN_KILL = 2, /* is written on every path that returns */
  UW_SPAN_MOD = 4,  /* may be written */
};

/* Bytes `low` to `high` - 1 from a pointer, and what a call does to them. */
typedef struct uw_span {
  int64_t low, high;
  uint32_t flags;
} uw_span;

/* The summary of what a function does through one pointer parameter. */
typedef struct uw_param_summary {
  bool lost; /* the pointer goes where stage one does not follow it */
  uint32_t span_count;
  const uw_span *spans;
} uw_param_summary;

typedef struct uw_behaviour_of {
  uw_footprint footprint;
  uint32_t flags;  /* uw_behaviour */
  uint32_t weight; /* its instructions and its callees', up to UINT16_MAX */
  const uw_param_summary *params; /* NULL until stage one has been here */
} uw_behaviour_of;

typedef struct uw_survey {
  const uw_program *program;
  const uw_check_options *options;
  uw_calls calls;
  uw_behaviour_of *functions; /* by entity */
} uw_survey;

/* An object that stage one could not clear. */
typedef struct uw_candidate {
  enum { UW_SCALAR, UW_STACK, UW_HEAP } kind;
  /* The UW_UNSET, declaration or allocation that makes it unwritten. For a
   * local that is unwritten from the start, the instruction is UW_NONE. */
  uw_site site;
  uint32_t local;   /* or UW_NONE */
  uint32_t horizon; /* no later instruction can reach it */
} uw_candidate;

typedef UW_VECTOR(uw_candidate) uw_candidates;

/* Builds the call graph, and all of each behaviour but its summaries. */
void uw_survey_build(uw_arena *arena, const uw_program *program,
                     const uw_library *library, const uw_check_options *options,
                     uw_survey *survey);

/* Stage one for a function whose callees of lower rank have had theirs. Gives
 * it its summaries and adds its candidates, both in `arena`. Returns how often
 * it took an unknown function to write a local. */
uint32_t uw_screen(uw_arena *arena, uw_arena *scratch, uw_survey *survey,
                   uint32_t function, uw_candidates *candidates);

static inline uint32_t uw_footprint_bit(uw_touch touch, uint32_t key) {
  return uw_mix(touch, key) % (8 * sizeof(uw_footprint));
}

static inline bool uw_may_touch(const uw_survey *survey, uint32_t function,
                                uw_touch touch, uint32_t key) {
  uint32_t bit = uw_footprint_bit(touch, key);
  return survey->functions[function].footprint.words[bit / 64] >> bit % 64 & 1;
}

/* A global's key in a footprint, which does not depend on the other inputs. */
uint32_t uw_global_key(const uw_program *program, uint32_t entity);

/* The body that a call of `entity` runs, or NULL. */
static inline const uw_function *uw_body_of(const uw_survey *survey,
                                            uint32_t entity) {
  return entity == UW_NONE || survey->calls.nodes[entity].model
             ? NULL
             : survey->program->entities[entity].function;
}

static inline const uw_model *uw_model_of(const uw_survey *survey,
                                          uint32_t entity) {
  return entity == UW_NONE ? NULL : survey->calls.nodes[entity].model;
}

static inline int64_t uw_min(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t uw_max(int64_t a, int64_t b) { return a > b ? a : b; }
static inline int64_t uw_near(int64_t bytes) {
  return uw_max(-UW_FAR, uw_min(UW_FAR, bytes));
}

static inline int64_t uw_near_product(int64_t a, int64_t b) {
  int64_t product = 0;
  if (__builtin_mul_overflow(a, b, &product))
    return (a < 0) == (b < 0) ? UW_FAR : -UW_FAR;
  return uw_near(product);
}

/* The bytes that a model's size stands for, before its factors. */
static inline int64_t uw_size_unit(const uw_module *module, uw_size size) {
  if (size.unit == UW_SIZE_POINTERS)
    return (int64_t)size.number * module->pointer_size;
  return (int64_t)size.number *
         (size.unit == UW_SIZE_LONGS ? module->long_size : 1);
}

#endif
