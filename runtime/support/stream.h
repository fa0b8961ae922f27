/* Writing to a terminal, pipe or log that other processes write to as well. */
#ifndef UW_SUPPORT_STREAM_H
#define UW_SUPPORT_STREAM_H

#include <stdbool.h>
#include <stddef.h>

/* Writes all the bytes, with none of another caller's among them. Sets errno if
 * it fails. */
bool uw_write_whole(int descriptor, const void *bytes, size_t size);

#endif
