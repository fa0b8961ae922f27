/* Merging into a large report at the cost of one's own findings.
 *
 * An index holds hashes of what the parts say. Nearly every compile either
 * changes nothing, or brings a part and findings that are all new. Those are
 * written over the closing brackets of the two files. Anything else takes the
 * full merge, and so does a link that finds the report out of order.
 *
 * The index also holds a hash of the two files' sizes and times. A writer that
 * was killed, or another release, leaves that one missing. */
#include "report/merge.h"

#include "report/key_file.h"
#include "support/file.h"

#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Below this many bytes of parts, the full merge is as cheap as a compile's
 * noise. */
enum { LEAST_INDEXED = 32 << 10, HEAD_SIZE = 4 * PATH_MAX, ENDING_SIZE = 32 };

/* What a key of the index is about. */
enum { STATE = 1, UNTIDY, OWNER, PART, EDITED, READ, WITNESS, FINGERPRINT };

/* How a format's list of findings opens, what joins two, and how it ends. */
typedef struct seams {
  const char *opening, *joint, *ending;
} seams;

static const seams part_seams = {"", "},", "}}}\n"};

static seams seams_of(uw_report_format format) {
  if (format == UW_REPORT_TEXT)
    return (seams){"", "\n", "\n"};
  if (format == UW_REPORT_SARIF)
    return (seams){"\"results\": [\n", "},\n", "}\n   ]\n  }\n ]\n}\n"};
  if (format == UW_REPORT_JSON || format == UW_REPORT_BASELINE)
    return (seams){"\"findings\": [\n", "},\n", "}\n  ]\n}\n"};
  if (format == UW_REPORT_GITLAB)
    return (seams){"[\n", "},\n", "}\n]\n"};
  return (seams){0};
}

static uint64_t key_of(uint64_t about, const char *text) {
  return uw_mix(about, uw_hash_bytes(text, strlen(text)));
}

static uint64_t state_of(const uw_merger *merge) {
  const char *paths[] = {merge->path, merge->parts_path};
  uint64_t hash =
      uw_mix(uw_mix(STATE, merge->style.format), merge->style.color);
  for (size_t i = 0; i < UW_COUNT(paths); i++) {
    struct stat about = {0};
    stat(paths[i], &about);
    hash = uw_mix(uw_mix(hash, about.st_size), about.st_ino);
    hash = uw_mix(uw_mix(hash, about.st_mtim.tv_sec), about.st_mtim.tv_nsec);
  }
  return hash;
}

static const char *index_path(const uw_merger *merge) {
  return uw_format(&merge->report->arena, "%s.index", merge->parts_path);
}

bool uw_has_many_parts(const uw_merger *merge) {
  struct stat about;
  return stat(merge->parts_path, &about) == 0 && about.st_size >= LEAST_INDEXED;
}

/* The text lasts until the report's next output. */
static const char *text_of(uw_report *report, json_t *value) {
  report->out.count = 0;
  uw_put_json(report, value, JSON_COMPACT, "");
  uw_put_bytes(report, "", 1);
  return report->out.items;
}

static uint64_t part_key(uw_merger *merge, const char *owner, json_t *part) {
  return key_of(key_of(PART, owner), text_of(merge->report, json_incref(part)));
}

static void index_part(uw_merger *merge, uw_key_file *index, const char *owner,
                       json_t *part) {
  uw_keys_add(index, key_of(OWNER, owner));
  uw_keys_add(index, part_key(merge, owner, part));
  const char *file = NULL;
  json_t *edition = NULL;
  json_object_foreach(json_object_get(part, "editions"), file, edition) {
    uw_keys_add(index, key_of(EDITED, file));
    uw_keys_add(index,
                uw_mix(key_of(EDITED, file), json_integer_value(edition)));
  }
}

static uint64_t read_key(const uw_entry *entry) {
  return uw_mix(READ, uw_entry_key(entry));
}

static uint64_t witness_key(const uw_entry *entry) {
  return uw_mix(uw_mix(uw_mix(WITNESS, uw_entry_key(entry)), entry->level),
                uw_mix(entry->kind, entry->steps.count));
}

/* Less the number that tells equal ones apart. */
static uint64_t fingerprint_key(const uw_entry *entry) {
  return uw_mix(FINGERPRINT, uw_hash_bytes(entry->fingerprint,
                                           strcspn(entry->fingerprint, ":")));
}

static void index_entries(uw_key_file *index, const uw_report *whole) {
  for (uint32_t i = 0; i < whole->entries.count; i++) {
    const uw_entry *entry = &whole->entries.items[i];
    uw_keys_add(index, read_key(entry));
    uw_keys_add(index, witness_key(entry));
    uw_keys_add(index, fingerprint_key(entry));
  }
}

void uw_index_parts(uw_merger *merge) {
  unlink(index_path(merge));
  if (!uw_has_many_parts(merge))
    return;
  uw_key_file index = uw_keys_open(&merge->report->arena, index_path(merge));
  const char *owner = NULL;
  json_t *part = NULL;
  json_object_foreach(json_object_get(merge->after, "parts"), owner, part) {
    index_part(merge, &index, owner, part);
  }
  uw_fingerprint(merge->whole);
  index_entries(&index, merge->whole);
  uw_keys_add(&index, state_of(merge));
  uw_keys_close(&index);
}

/* Takes the root from the members that come before the parts. False if this
 * process would change it. */
static bool keeps_root(uw_merger *merge) {
  uw_report *whole = merge->whole;
  char *head = UW_NEW(&whole->arena, char, HEAD_SIZE + 1);
  char *end = pread(merge->lock, head, HEAD_SIZE, 0) > 0
                  ? strstr(head, ",\"parts\":{")
                  : NULL;
  if (!end)
    return false;
  memcpy(end, "}", sizeof "}");
  json_t *members = json_loads(head, 0, NULL);
  const char *root = json_string_value(json_object_get(members, "root"));
  bool marked = json_is_true(json_object_get(members, "marked"));
  if (root)
    whole->root = (uw_root){uw_decode_path(whole, root, merge->base), marked};
  json_decref(members);
  if (!root)
    return false;
  uw_root joined =
      uw_join_roots(&whole->arena, whole->root, merge->report->root);
  return joined.marked == marked && strcmp(joined.path, whole->root.path) == 0;
}

/* Whether another part has findings in an earlier text of the owner. */
static bool outdates_others(uw_merger *merge, const uw_key_file *index) {
  uw_report *report = merge->report;
  uint64_t edited = key_of(EDITED, merge->owner);
  if (!uw_keys_has(index, edited))
    return false;
  uw_file file = {.name = uw_decode_path(report, merge->owner, merge->base)};
  uw_source *source = uw_source_of(&report->sources, file);
  return !uw_keys_has(index,
                      uw_mix(edited, uw_edition_of(&report->sources, source)));
}

/* Fills `whole` with the findings that the report lacks, and tells whether any
 * other is shown there by another path. */
static bool gather_new(uw_merger *merge, const uw_key_file *index) {
  uw_report *whole = merge->whole;
  const json_t *findings = json_object_get(merge->own, "findings");
  bool differs = false;
  for (size_t i = 0; i < json_array_size(findings); i++) {
    uw_entry entry;
    if (!uw_entry_from_json(whole, json_array_get(findings, i), merge->base,
                            &entry))
      continue;
    if (!entry.read.line || !uw_keys_has(index, read_key(&entry)))
      UW_PUSH(&whole->arena, whole->entries, entry);
    else
      differs |= !uw_keys_has(index, witness_key(&entry));
  }
  uw_show_stored_paths(whole);
  uw_fingerprint(whole);
  return differs;
}

static bool has_fingerprint_among(const uw_report *whole,
                                  const uw_key_file *index) {
  for (uint32_t i = 0; i < whole->entries.count; i++)
    if (uw_keys_has(index, fingerprint_key(&whole->entries.items[i])))
      return true;
  return false;
}

/* Puts `more`, which has the ending itself, after the file's last item. On a
 * full disk the file is put back as it was. */
static bool add_to_list(uw_arena *arena, const char *path, seams at,
                        const char *more) {
  const char *tail = uw_format(arena, "%s%s", at.joint, more);
  ssize_t size = (ssize_t)strlen(at.ending);
  char found[ENDING_SIZE];
  int file = open(path, O_RDWR | O_CLOEXEC);
  if (file < 0)
    return false;
  off_t place = lseek(file, -size, SEEK_END);
  bool fits = place > 0 && pread(file, found, size, place) == size &&
              memcmp(found, at.ending, size) == 0;
  bool done =
      fits && pwrite(file, tail, strlen(tail), place) == (ssize_t)strlen(tail);
  if (fits && !done && ftruncate(file, place + size) == 0)
    (void)!pwrite(file, at.ending, size, place);
  close(file);
  return done;
}

static bool extend_report(uw_merger *merge) {
  uw_report *whole = merge->whole;
  seams at = seams_of(merge->style.format);
  if (!at.opening)
    return false;
  uw_render(whole, merge->style, merge->path);
  uw_put_bytes(whole, "", 1);
  const char *list = strstr(whole->out.items, at.opening);
  return list &&
         add_to_list(&whole->arena, merge->path, at, list + strlen(at.opening));
}

static bool extend_parts(uw_merger *merge) {
  uw_report *report = merge->report;
  const char *text =
      text_of(report, json_pack("{sO}", merge->owner, merge->own));
  return add_to_list(&report->arena, merge->parts_path, part_seams,
                     uw_format(&report->arena, "%s}\n", text + 1));
}

static bool merge_by_index(uw_merger *merge, uw_key_file *index) {
  const char *kind = uw_path_extension(merge->owner);
  bool is_link = strcmp(kind, ".c") != 0 && strcmp(kind, ".i") != 0;
  if (!uw_keys_has(index, state_of(merge)) || !keeps_root(merge) ||
      outdates_others(merge, index) || (is_link && uw_keys_has(index, UNTIDY)))
    return false;
  if (uw_keys_has(index, key_of(OWNER, merge->owner)))
    return merge->own &&
           uw_keys_has(index, part_key(merge, merge->owner, merge->own));
  if (!merge->own)
    return true;
  bool untidy = gather_new(merge, index) || merge->whole->entries.count;
  if ((untidy && is_link) || merge->report->failures.count ||
      has_fingerprint_among(merge->whole, index) ||
      (merge->whole->entries.count && !extend_report(merge)) ||
      !extend_parts(merge))
    return false;
  index_part(merge, index, merge->owner, merge->own);
  index_entries(index, merge->whole);
  if (untidy)
    uw_keys_add(index, UNTIDY);
  uw_keys_add(index, state_of(merge));
  return true;
}

bool uw_merge_quickly(uw_merger *merge) {
  if (!uw_has_many_parts(merge))
    return false;
  uw_key_file index = uw_keys_open(&merge->report->arena, index_path(merge));
  bool done = merge_by_index(merge, &index);
  uw_keys_close(&index);
  return done;
}
