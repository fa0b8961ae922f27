/* The members of an archive: GNU's, BSD's or a thin one. libelf reads only the
 * first kind. */
#ifndef UW_DRIVER_ARCHIVE_H
#define UW_DRIVER_ARCHIVE_H

#include "support/file.h"
#include "support/vector.h"

typedef struct uw_archive_member {
  const char *name;
  /* Within the archive's. In a thin archive it is empty, with no data, and the
   * name is the path of an object or of another archive. */
  uw_bytes bytes;
} uw_archive_member;

typedef UW_VECTOR(uw_archive_member) uw_archive_members;

bool uw_is_archive(const void *start, size_t size);

/* Appends the members of the archive from `path`, less its indexes. */
bool uw_list_archive(uw_arena *arena, uw_bytes archive, const char *path,
                     uw_archive_members *members, uw_error *error);

#endif
