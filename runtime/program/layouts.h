/* Looks up types and members by name, in the layouts that modules list. */
#ifndef UW_PROGRAM_LAYOUTS_H
#define UW_PROGRAM_LAYOUTS_H

#include "unwritten/program.h"

typedef struct uw_typed {
  const uw_module *module;
  const uw_layout *layout; /* NULL for a scalar, and if nothing was found */
  uint32_t offset, size;   /* in bits; the size is 0 if nothing was found */
} uw_typed;

/* A type such as "struct stat", as `unit` has it or else as any other does. */
uw_typed uw_type_named(const uw_program *program, uint32_t unit,
                       const char *name);

/* The member "a.b" of a record. */
uw_typed uw_member_named(uw_typed record, const char *path);

/* A record's field, which lies where it does within `record`'s own record. */
uw_typed uw_field_of(uw_typed record, uint32_t index);

/* Whether a bit of a record, or of an array of them, lies in no member. That is
 * padding, or the part of a union past its shortest member. */
bool uw_is_padding(uw_typed record, uint64_t bit);

#endif
