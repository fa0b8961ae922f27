/* What one instruction does to blocks of memory, in terms of its operands.
 *
 * A copy, a fill, a stack allocation and a call of a function with a library
 * model all become a list of actions, so their users need know only these. */
#ifndef UW_SUPERGRAPH_OBJECTS_ACTIONS_H
#define UW_SUPERGRAPH_OBJECTS_ACTIONS_H

#include "memory/calls.h"

typedef enum uw_action_kind {
  UW_ACT_READ,     /* if the guards of its effect hold */
  UW_ACT_WRITE,    /* bytes of which nothing is known */
  UW_ACT_FILL,     /* with the byte `source` */
  UW_ACT_COPY,     /* from `source` */
  UW_ACT_ALLOCATE, /* unwritten, unless `source` has a bit of `mask` */
  UW_ACT_RESIZE,   /* allocates, and copies the block `source` */
  UW_ACT_RELEASE,
  UW_ACT_KEEP, /* all that the pointer reaches may be written from now on */
} uw_action_kind;

typedef struct uw_action {
  uint8_t kind;
  uint8_t argument; /* of the call, or UW_NO_ARGUMENT */
  /* It is on the memory that this many loads lead to from `address`, each of
   * the pointer that lies its step further on. */
  uint8_t indirect;
  bool sized; /* by `number` times each factor that is not 0 */
  /* A read needs at least its first byte, and a write covers its whole size or
   * the rest of its array. */
  bool vague;
  bool string;      /* it ends at an element of `number` bytes that is 0 */
  bool conditional; /* it happens only if its trigger is in `when` */
  uint8_t trigger;  /* a uw_trigger */
  bool sent;        /* a read whose bytes leave the process */
  bool beyond;      /* a keep that spares the memory at `address` itself */
  bool limited;     /* a string whose factor is a precision */
  /* A further factor is stored in memory: beside the last pointer for a buffer
   * of an iovec, and else where the effect says. */
  enum { UW_NO_LENGTH, UW_STORED_LENGTH, UW_VECTOR_LENGTH } length;
  int32_t steps[2];
  uint32_t call, element;  /* the latter among the records that it repeats on */
  const uw_effect *effect; /* or NULL */
  uw_ref address, source, factors[2];
  uint32_t offset;
  int64_t number;
  uint64_t mask;
  uw_results when;
} uw_action;

enum { UW_MOST_ACTIONS = 64 };

typedef struct uw_actions {
  uint32_t count;
  int64_t most_scanned; /* the largest result of a scanf, or -1 */
  bool never_zero; /* a scanf that either converts something or meets the end */
  uw_action items[UW_MOST_ACTIONS];
} uw_actions;

/* A function's body, and what it is linked with. */
typedef struct uw_body {
  const uw_calls *calls;
  const uw_unit *unit;
  const uw_function *function;
  uint32_t entity;
} uw_body;

static inline uw_body uw_body_for(const uw_calls *calls, uint32_t entity) {
  return (uw_body){calls, uw_unit_of(calls->program, entity),
                   calls->program->entities[entity].function, entity};
}

/* Lists the actions of an instruction. A call has those of `model`. */
void uw_list_actions(const uw_body *body, uint32_t inst, const uw_model *model,
                     uw_actions *actions);

/* Whether an action's size is one number, and which. */
bool uw_fixed_size(const uw_body *body, const uw_action *action, int64_t *size);

/* The functions that a call may run. For a library function that calls back,
 * they are the callbacks, and `callback` says what they are passed. */
typedef struct uw_callees {
  const uw_model *model; /* of the one library function that it calls */
  const uw_effect *callback;
  uint32_t count, only;
  const uint32_t *entities;
  bool open; /* it may also run unknown code */
} uw_callees;

uw_callees uw_callees_of(const uw_body *body, uint32_t call);

static inline uint32_t uw_callee_number(const uw_callees *callees, uint32_t k) {
  return callees->entities ? callees->entities[k] : callees->only;
}

/* How many arguments those functions get, and the operand that is number k. */
uint32_t uw_given_count(const uw_body *body, uint32_t call,
                        const uw_callees *callees);
uw_ref uw_given(const uw_body *body, uint32_t call, const uw_callees *callees,
                uint32_t k);

/* The operand that is an argument of a call, or its result. */
uw_ref uw_call_operand(const uw_body *body, uint32_t call, uint32_t argument);

/* The string literal that an operand points at, or NULL. */
const char *uw_literal_at(const uw_body *body, uw_ref ref);

#endif
