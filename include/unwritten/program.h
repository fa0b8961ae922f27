/* A whole program: modules whose symbols are resolved as a linker would.
 *
 * Linking only reads the modules, so one module can be part of many programs.
 * Every function and global of the program is an entity with a dense id. Ids
 * follow an order that does not depend on the order of the modules. */
#ifndef UNWRITTEN_PROGRAM_H
#define UNWRITTEN_PROGRAM_H

#include "support/error.h"
#include "unwritten/module.h"

typedef struct uw_entity {
  const char *name;
  const uw_function *function; /* its body, if it has one */
  const uw_global *global;     /* its definition, if it has one */
  uint32_t unit;               /* where it is defined, or first declared */
  bool is_function;
  bool exported; /* code outside the program can name it */
} uw_entity;

typedef struct uw_unit {
  const uw_module *module;
  uint32_t input;     /* the module's place in the list given to uw_link */
  uint32_t *entities; /* the entity that each of its symbols means */
} uw_unit;

typedef struct uw_program {
  uw_arena arena;
  uint32_t unit_count, entity_count;
  uw_unit *units;
  uw_entity *entities;
} uw_program;

/* Links the modules, which must outlive the result. Where several modules give
 * a name a strong definition, as in a database of several programs, each keeps
 * its own, and other modules get the one that fits them best, or none. Returns
 * NULL only when memory runs out. */
uw_program *uw_link(uw_module *const *modules, size_t count, uw_error *error);

/* Links one file of a larger program. Another file may replace a weak function,
 * so its calls go to an unknown one. */
uw_program *uw_link_alone(uw_module *module, uw_error *error);

void uw_program_free(uw_program *program);

/* The entity that `ref`, an operand in `unit`, points into, or UW_NONE. */
static inline uint32_t uw_entity_of(const uw_unit *unit, uw_ref ref) {
  uint32_t symbol = uw_symbol_of(unit->module, ref);
  return symbol == UW_NONE ? UW_NONE : unit->entities[symbol];
}

#endif
