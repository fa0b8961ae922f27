/* What the stages that build the view share. They run in this order:
 *
 *   pointers.c    where each value of a procedure may point
 *   calls.c       callees, entry points, and which procedures can return
 *   touches.c     the memory that an instruction or a library call accesses
 *   storage.c     the members of each object, and each procedure's variables
 *   statements.c  nodes and arcs, with the help of maker.h and values.h
 *   bindings.c    the variables that each call shares with its callees
 *   aliases.c     in a cautious view, what each statement may change unseen
 *   names.c       the source's names for variables */
#ifndef UW_SUPERGRAPH_BUILDER_H
#define UW_SUPERGRAPH_BUILDER_H

#include "program/flow.h"
#include "program/operands.h"
#include "supergraph/code.h"

/* Where in one object a pointer may point. */
typedef struct uw_aim {
  uint32_t storage;
  bool exact;          /* it points at `at` */
  bool member;         /* it was formed as the address of a member */
  uint64_t at;         /* equal to `start` unless it is exact */
  uint64_t start, end; /* what indexing it stays within */
} uw_aim;

/* A value as a pointer. All zeros is null, or any number. */
typedef struct uw_aims {
  uw_aim *items; /* at most one for each object */
  uint32_t count;
  bool elsewhere; /* it may also point where no variable is */
} uw_aims;

/* An access to memory. */
typedef struct uw_touch {
  uw_ref address;
  uint32_t offset;
  uint64_t size; /* 0 if it is not known */
  bool writes;
  bool certain; /* it happens whenever the instruction runs */
  bool member;  /* the address is that of a struct member */
} uw_touch;

typedef UW_VECTOR(uw_touch) uw_touches;

/* What is known of a procedure only while the view is built. */
typedef struct uw_draft {
  uw_flow flow;
  uw_aims *of_inst, *of_local; /* of a local: what it may hold */
  uw_span *calls_of;           /* by instruction: its call sites */
  /* By index in `globals`: those that it names, and with its callees'. */
  uint64_t *named, *touched;
  bool returns;
  /* For aliases.c: what it and its callees may write and run. */
  uint64_t *written;
  uint8_t reach;
  bool runs_unseen_code;
} uw_draft;

typedef struct uw_builder {
  uw_code *code;
  uw_arena *arena;
  uw_code_options options;
  uw_draft *drafts;
  uint32_t *procedure_of; /* by entity */
  uw_ids globals;         /* the entities that are variables */
  uint32_t *global_index; /* by entity: its place among those */
} uw_builder;

static inline bool uw_is_single(uw_aims aims) {
  return aims.count == 1 && !aims.elsewhere && aims.items[0].exact;
}

/* Whether `address` is a local that only its own loads and stores can reach. */
static inline bool uw_is_private(const uw_builder *builder, uint32_t procedure,
                                 uw_ref address) {
  const uw_code *code = builder->code;
  uint32_t first = code->procedures.items[procedure].first_storage;
  return uw_kind_of(address) == UW_REF_LOCAL &&
         !code->storage.items[first + uw_index_of(address)].exposed;
}

/* The instructions of the block of this rank. */
static inline uw_span uw_block_span(const uw_function *function,
                                    const uw_flow *flow, uint32_t rank) {
  const uint32_t *bounds = &function->blocks[flow->block[rank]];
  return (uw_span){bounds[0], bounds[1] - bounds[0]};
}

/* Runs `update` on each procedure, and again on the callers of one for which it
 * returns true, until none does. */
void uw_update_callers(uw_builder *builder,
                       bool (*update)(uw_builder *, uint32_t procedure));

void uw_follow_pointers(uw_builder *builder, uint32_t procedure);
/* `room` holds the answer for an operand that is no instruction. */
uw_aims uw_aims_of(const uw_builder *builder, uint32_t procedure, uw_ref ref,
                   uw_aim *room);

/* The model of a direct call that has no body to follow, or NULL. */
const uw_model *uw_model_of_call(const uw_builder *builder, uint32_t procedure,
                                 const uw_inst *call);
void uw_resolve_calls(uw_builder *builder);
/* Whether control can come back from the call. */
bool uw_comes_back(const uw_builder *builder, const uw_call_site *site);

/* Lists what an instruction touches, apart from what a callee's body does. */
void uw_list_touches(const uw_builder *builder, uint32_t procedure,
                     uint32_t inst, uw_touches *touches);
/* The same for one of an instruction's call sites. */
void uw_list_call_touches(const uw_builder *builder, const uw_call_site *site,
                          uw_touches *touches);

void uw_divide_storage(uw_builder *builder);
void uw_add_variables(uw_builder *builder, uint32_t procedure);
/* The bytes of its object that a touch may reach by way of `aim`. */
uw_part uw_touched_range(const uw_aim *aim, const uw_touch *touch);
/* Appends the parts of the object that overlap `range`. */
void uw_overlapping_parts(uw_arena *arena, const uw_storage *storage,
                          uw_part range, uw_ids *parts);

void uw_add_statements(uw_builder *builder, uint32_t procedure);
void uw_bind_calls(uw_builder *builder);
/* Finds which bindings return and decide, from what is `modified`. */
void uw_settle_bindings(uw_builder *builder);
/* Does that too, and allows for aliases. */
void uw_allow_for_aliases(uw_builder *builder);
void uw_name_variables(uw_builder *builder);

#endif
