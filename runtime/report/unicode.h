/* Source text and file names are bytes in no declared encoding. They are read
 * as UTF-8, and each byte that does not fit UTF-8 as Latin-1. */
#ifndef UW_REPORT_UNICODE_H
#define UW_REPORT_UNICODE_H

#include "support/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct uw_character {
  uint32_t code;
  uint32_t size; /* in bytes; at least 1 */
  bool stray;    /* a byte that is no part of a UTF-8 character */
} uw_character;

/* The first character of `size` bytes, of which there is at least one. */
uw_character uw_decode(const char *text, size_t size);

/* A copy that is valid UTF-8. */
char *uw_to_utf8(uw_arena *arena, const char *text, size_t size);

size_t uw_utf16_length(const char *text, size_t size);

/* A path with every byte but letters, digits and "-._~/" as %XX, and back. */
char *uw_percent_encode(uw_arena *arena, const char *path);
char *uw_percent_decode(uw_arena *arena, const char *encoded);

#endif
