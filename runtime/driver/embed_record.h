/* What the embed_*.c files share. */
#ifndef UW_DRIVER_EMBED_RECORD_H
#define UW_DRIVER_EMBED_RECORD_H

#include "unwritten/embed.h"

/* No module and no compressed section may unpack to more than this. */
#define UW_MAX_UNPACKED (UINT64_C(1) << 31)

/* uw_embedded_parse, for a caller that has set the arena's escape. */
bool uw_parse_records(uw_embedded_set *set, const void *section, size_t size,
                      const char *holder, uw_error *error);

/* What the assembly of uw_embedding_assembly puts in the section. Any other
 * assembly around it adds nothing. */
const void *uw_assembled_records(uw_arena *arena, const char *assembly,
                                 size_t *size);

/* Appends the path of each file that the thin archive from `path` names. */
bool uw_thin_members(uw_arena *arena, const char *archive, size_t size,
                     const char *path, uw_strings *members, uw_error *error);

#endif
