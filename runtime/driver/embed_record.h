/* What the embed_*.c files share. */
#ifndef UW_DRIVER_EMBED_RECORD_H
#define UW_DRIVER_EMBED_RECORD_H

#include "support/file.h"
#include "unwritten/embed.h"

#include <gelf.h>

/* No module and no compressed section may unpack to more than this. */
#define UW_MAX_UNPACKED (UINT64_C(1) << 31)

/* uw_embedded_parse, for a caller that has set the arena's escape. */
bool uw_parse_records(uw_embedded_set *set, const void *section, size_t size,
                      const char *holder, uw_error *error);

/* A record of `bitcode`. It has no data on failure. */
uw_bytes uw_make_record(uw_arena *arena, const char *source, uint32_t flags,
                        uw_bytes bitcode, uw_error *error);

/* Assembly that puts a record in the section. */
const char *uw_record_assembly(uw_arena *arena, uw_bytes record);

/* What the assembly of uw_record_assembly puts in the section. Any other
 * assembly around it adds nothing. */
const void *uw_assembled_records(uw_arena *arena, const char *assembly,
                                 size_t *size);

/* Whether an ELF file is an object with code that was compiled from C. */
bool uw_came_from_c(Elf *object);

#endif
