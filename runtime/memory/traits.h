/* What one look at all the code shows of each entity: how its address is used.
 */
#ifndef UW_MEMORY_TRAITS_H
#define UW_MEMORY_TRAITS_H

#include "memory/entities.h"
#include "support/vector.h"

/* Sets UW_ADDRESS_TAKEN, UW_STORED_TO and UW_COPIED. */
void uw_find_traits(uw_arena *scratch, const uw_program *program,
                    uw_node *nodes);

/* Lists the uw_address_base of each instruction, in linear time. */
void uw_find_bases(uw_arena *arena, const uw_function *function, uw_ids *bases);

static inline uw_ref uw_base_in(const uw_ids *bases, uw_ref ref) {
  return uw_kind_of(ref) == UW_REF_INST ? bases->items[uw_index_of(ref)] : ref;
}

#endif
