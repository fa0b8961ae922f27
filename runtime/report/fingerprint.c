/* What makes a finding the same one in a later run: its file, its function, the
 * name that it reads and the code on its line. No line number takes part, nor
 * the level or the message, which a better analysis may change.
 *
 * Users store fingerprints and baselines, so none of this may ever change. */
#include "report/internal.h"

#include "report/unicode.h"

#include <inttypes.h>
#include <string.h>

enum { CODE_LIMIT = 200 }; /* characters; generated lines can be very long */

static bool is_space(char byte) { return byte && strchr(" \t\f\v", byte); }

const char *uw_code_at(uw_report *report, uw_place place) {
  uw_line line = uw_line_at(&report->sources, place.source, place.line);
  char code[CODE_LIMIT * 5]; /* a character takes four bytes and a space */
  size_t size = 0, characters = 0;
  bool apart = false;
  for (size_t i = 0; i < line.size && characters < CODE_LIMIT;) {
    const char *at = line.text + i;
    uint32_t length = uw_decode(at, line.size - i).size;
    i += length;
    if (is_space(*at) || uw_in_comment(&report->sources, place.source, at)) {
      apart = size > 0;
      continue;
    }
    if (apart)
      code[size++] = ' ';
    memcpy(code + size, at, length);
    size += length;
    characters++;
    apart = false;
  }
  return uw_to_utf8(&report->arena, code, size);
}

/* FNV-1a. The hash of the support layer is free to change, and this is not. */
static uint64_t add_text(uint64_t hash, const char *text) {
  do {
    if (!is_space(*text))
      hash = (hash ^ (unsigned char)*text) * UINT64_C(0x100000001b3);
  } while (*text++);
  return hash;
}

uint64_t uw_hash_code(const char *code) {
  return add_text(UINT64_C(0xcbf29ce484222325), code);
}

void uw_fingerprint(uw_report *report) {
  uw_map seen = {0};
  for (uint32_t i = 0; i < report->entries.count; i++) {
    uw_entry *entry = &report->entries.items[i];
    uint64_t hash = uw_hash_code(uw_code_at(report, entry->read));
    hash = add_text(hash, uw_stored_path(report, entry->read.source));
    hash = add_text(hash, entry->read.function);
    hash = add_text(hash, entry->name);
    uint32_t occurrence = ++*uw_map_slot(&report->arena, &seen, hash);
    entry->fingerprint =
        uw_format(&report->arena, "%016" PRIx64 ":%" PRIu32, hash, occurrence);
  }
}
