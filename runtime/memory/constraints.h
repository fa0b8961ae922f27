/* Reads a program's initializers and instructions into its pointer graph. */
#ifndef UW_MEMORY_CONSTRAINTS_H
#define UW_MEMORY_CONSTRAINTS_H

#include "memory/bindings.h"

/* Binds the direct calls too, and lists the indirect ones. */
void uw_pt_read_constraints(uw_bindings *bindings);

#endif
