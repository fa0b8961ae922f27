/* What a global holds when the program starts. */
#ifndef UW_PROGRAM_INITIAL_H
#define UW_PROGRAM_INITIAL_H

#include "unwritten/program.h"

/* Reads `size` bytes at `offset`. The value's symbol is an entity. Returns
 * false if they are not one known number or address. */
bool uw_initial_value(const uw_program *program, uint32_t entity,
                      int64_t offset, int64_t size, uw_constant *value);

#endif
