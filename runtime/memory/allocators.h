/* Finds the functions that do no more than allocate or free a block.
 *
 * The points-to analysis keeps their callers apart, and takes whatever replaces
 * one in a hook to behave as it does. */
#ifndef UW_MEMORY_ALLOCATORS_H
#define UW_MEMORY_ALLOCATORS_H

#include "memory/entities.h"

/* Sets UW_ALLOCATOR, UW_REALLOCATOR and UW_DEALLOCATOR, given the models. */
void uw_find_allocators(uw_arena *scratch, const uw_program *program,
                        uw_node *nodes);

#endif
