/* The state in which one procedure's statements are made.
 *
 * Loads and arithmetic gather in the open statement until an instruction with
 * an effect closes it, which makes it a node. */
#ifndef UW_SUPERGRAPH_MAKER_H
#define UW_SUPERGRAPH_MAKER_H

#include "supergraph/values.h"

typedef struct uw_maker {
  uw_values values;
  uw_code *code;
  uw_procedure *procedure;
  const uw_function *function;
  const uw_flow *flow;
  uw_statement open;
  uint32_t rank, tail; /* the block in hand and its last node, or UW_NONE */
  bool stopped;        /* control does not go on from the tail */
  /* By rank: the block's first node, or else the block that it jumps to. */
  uint32_t *head, *forward;
  UW_VECTOR(uw_arc) jumps; /* whose `to` is still the rank of a block */
  uw_span escaped; /* of `ids`: locals that unfollowed pointers may reach */
  uw_touches touches;
} uw_maker;

/* ---- maker.c ---- */

void uw_add_arc(uw_maker *m, uw_arc arc);
void uw_open_statement(uw_maker *m, uint32_t first_inst);
/* Makes the open statement a node, which no arc reaches yet. */
uint32_t uw_make_node(uw_maker *m, uw_position position, uint32_t end_inst);
/* Puts a node at the end of the block in hand. */
void uw_append_node(uw_maker *m, uint32_t node);
/* Does both. */
void uw_close_statement(uw_maker *m, uint32_t last_inst);

/* These add to the open statement. */
void uw_assign(uw_maker *m, uint32_t target, uw_strength strength,
               uw_rvalue value);
void uw_need(uw_maker *m, uw_span variables);
void uw_need_operand(uw_maker *m, uw_ref operand);

/* The temporary of an instruction, which from now on stands for its value. */
uint32_t uw_temporary_of(uw_maker *m, uint32_t i);
/* Records an instruction's value, in a temporary if it must be. */
void uw_define_value(uw_maker *m, uint32_t i, uw_rvalue value);

/* ---- accesses.c: instruction i, whose touches are listed ---- */

void uw_note_strays(uw_maker *m, uint32_t i);
void uw_make_load(uw_maker *m, uint32_t i);
void uw_make_store(uw_maker *m, uint32_t i);
void uw_make_copy(uw_maker *m, uint32_t i);
void uw_make_call(uw_maker *m, uint32_t i);
void uw_unset_local(uw_maker *m, uint32_t local);

#endif
