/* Adding records to a file that another compiler or a linker has made. */
#ifndef UW_DRIVER_EMBED_ADD_H
#define UW_DRIVER_EMBED_ADD_H

#include "support/file.h"

/* Replaces the ELF file at `path`, atomically, by one that has the records in a
 * further section. Every other section stays where and as it is. */
bool uw_add_records(uw_arena *arena, const char *path, uw_bytes records,
                    uw_error *error);

#endif
