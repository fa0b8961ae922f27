/* What passes between a call and a callee, in the pointer graph: for a body,
 * for a library model, and for code out of sight. */
#ifndef UW_MEMORY_BINDINGS_H
#define UW_MEMORY_BINDINGS_H

#include "ifds/digraph.h"
#include "memory/entities.h"
#include "memory/pointers.h"

/* A call, with pointers for its operands. */
typedef struct uw_transfer {
  uw_site site;
  uw_pointer callee, result;
  uint32_t first_argument, argument_count; /* among the `arguments` */
  uw_id_set offered; /* the callee's functions that have been looked at */
  bool is_callback;  /* a library function that is called at `site` makes it */
  bool has_target, is_open;
  bool queued;
} uw_transfer;

/* The pointer graph of a program. */
typedef struct uw_bindings {
  uw_pointers graph;
  const uw_program *program;
  uw_node *nodes;
  bool has_main;
  uw_pointer *addresses; /* by entity; UW_NOWHERE until it is needed */
  uw_pointer *results;   /* by entity with a body; its parameters follow */
  UW_VECTOR(uw_transfer) indirect; /* each is the watcher of its callee */
  uw_ids arguments;
  ifds_links holdings; /* from an address to each value stored there */
  uw_ids leaked;       /* values that code out of sight gets */
  uw_ids exposed;      /* addresses through which it may read and write */
} uw_bindings;

uw_bindings uw_bindings_new(uw_arena *arena, const uw_program *program,
                            uw_node *nodes);

/* Whether code out of sight may name the entity. */
bool uw_pt_is_visible(const uw_bindings *bindings, uint32_t entity);

uw_pointer uw_pt_address_of(uw_bindings *bindings, uint32_t entity);

static inline uw_pointer uw_pt_param_pointer(const uw_bindings *bindings,
                                             uint32_t function,
                                             uint32_t param) {
  return bindings->results[function] + 1 + param;
}

/* The value goes to, or comes from, code out of sight. */
void uw_pt_give_away(uw_bindings *bindings, uw_pointer value);
void uw_pt_take_in(uw_bindings *bindings, uw_pointer value);

/* The object at `address` holds `value`. */
void uw_pt_hold(uw_bindings *bindings, uw_pointer address, uw_pointer value);

void uw_pt_copy_contents(uw_bindings *bindings, uw_pointer to, uw_pointer from);

/* Keeps a call, to be bound to its targets as they are found. */
void uw_pt_add_indirect(uw_bindings *bindings, uw_transfer call);

/* Binds a call to a function or, for UW_NONE, to code out of sight. */
void uw_pt_bind(uw_bindings *bindings, uw_transfer call, uint32_t callee);

/* Lets code out of sight call a function. */
void uw_pt_bind_entry(uw_bindings *bindings, uint32_t entity);

#endif
