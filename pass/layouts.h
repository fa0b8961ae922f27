/* Gathers the layouts of the types that a module's debug information describes,
 * for models that name members and for telling padding from them. */
#ifndef UW_PASS_LAYOUTS_H
#define UW_PASS_LAYOUTS_H

#include "bridge.h"
#include "support/hash.h"
#include "support/vector.h"
#include "unwritten/module.h"

typedef struct uw_layouts {
  uw_arena *arena;
  uw_map index; /* by debug node: its layout plus two, or 1 if it has none */
  UW_VECTOR(uw_layout) all;
  UW_VECTOR(uw_layout_field) fields;
} uw_layouts;

/* Adds a type, or what it is an array of or points at, with all that lies
 * within that. Returns the record's index plus one, or 0 if it is no record. */
uint32_t uw_add_layout(uw_layouts *layouts, LLVMMetadataRef type);

#endif
