/* Baselines: the findings that a team has accepted for now.
 *
 * The file has a sorted line for each finding, with no line number, so that it
 * changes only when the findings do. Each line excuses one finding. Findings
 * claim lines in rounds, from the closest likeness to the loosest, so
 * that a new finding cannot take the line of an old one that is still there.
 *
 * A line names the object too, by the function and the code that make it. One
 * from version 1 does not, so it excuses every object at the read that claims
 * it. */
#include "report/document.h"

#include "report/baseline_skim.h"
#include "report/unicode.h"
#include "support/try.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const uw_document_kind baseline_kind = {
    "unwritten-baseline", 2, "baseline",
    "restore it, or write it again with --write-baseline"};

enum { FILE_NAME, FUNCTION, NAME, CODE, ORIGIN, DECLARATION, FIELD_COUNT };

/* In a smaller file, every entry is parsed. */
enum { LEAST_SKIMMED = 16 << 10 };

static const char *const keys[FIELD_COUNT] = {
    "file", "function", "name", "code", "origin", "declaration"};

/* A line of a baseline, or a finding in the same terms. All is UTF-8. */
typedef struct record {
  const char *fields[FIELD_COUNT];
  bool matched;
  uint32_t next; /* the next record with the same key, plus one */
} record;

typedef UW_VECTOR(record) records;

typedef enum likeness {
  SAME,
  REDECLARED, /* the same but for the object's code, which is gone */
  MOVED,      /* the same but for the file, which is gone */
  EDITED,     /* the same but for the code, which is gone */
  /* For the findings of a compile with too little debug information. */
  NO_NAME,   /* the same but for the name */
  NO_LINE,   /* in the same file and function */
  IN_HEADER, /* in the same function, which came from a header */
  LIKENESS_COUNT
} likeness;

#define BIT(field) (1U << (field))
enum { READ = BIT(FILE_NAME) | BIT(FUNCTION) | BIT(NAME) | BIT(CODE) };

static const unsigned compared[LIKENESS_COUNT] = {
    [SAME] = READ | BIT(ORIGIN) | BIT(DECLARATION),
    [REDECLARED] = READ | BIT(ORIGIN),
    [MOVED] = (READ & ~BIT(FILE_NAME)) | BIT(ORIGIN),
    [EDITED] = (READ & ~BIT(CODE)) | BIT(ORIGIN),
    [NO_NAME] = READ & ~BIT(NAME),
    [NO_LINE] = BIT(FILE_NAME) | BIT(FUNCTION),
    [IN_HEADER] = BIT(FUNCTION)};

static bool is_code(int field) { return field == CODE || field == DECLARATION; }

/* A baseline below the root is the better landmark: it moves with the sources,
 * even where the root is a guess or the top of a larger checkout. */
static const char *base_of(uw_report *report, const char *path) {
  uw_arena *arena = &report->arena;
  if (!path)
    return report->root.path;
  const char *folder = uw_path_folder(arena, uw_real_path(arena, path));
  return uw_is_within(report->root.path, folder) ? folder : report->root.path;
}

static records describe_findings(uw_report *report, const char *base) {
  uw_arena *arena = &report->arena;
  records found = {0};
  for (uint32_t i = 0; i < report->entries.count; i++) {
    const uw_entry *entry = &report->entries.items[i];
    const char *path = uw_path_absolute(
        arena, report->root.path, uw_stored_path(report, entry->read.source));
    record it = {
        .fields = {uw_path_relative(arena, base, path), entry->read.function,
                   entry->name, uw_code_at(report, entry->read),
                   entry->origin.function, uw_code_at(report, entry->origin)}};
    for (int k = 0; k < FIELD_COUNT; k++)
      if (!is_code(k))
        it.fields[k] = uw_to_utf8(arena, it.fields[k], strlen(it.fields[k]));
    UW_PUSH(arena, found, it);
  }
  return found;
}

static int compare_records(const void *first, const void *second) {
  const record *a = first, *b = second;
  int order = 0;
  for (int k = 0; k < FIELD_COUNT && order == 0; k++)
    order = strcmp(a->fields[k], b->fields[k]);
  return order;
}

void uw_render_baseline(uw_report *report, const char *path) {
  records found = describe_findings(report, base_of(report, path));
  if (found.count)
    qsort(found.items, found.count, sizeof *found.items, compare_records);
  uw_put_format(report,
                "{\n  \"format\": \"%s\",\n  \"version\": %d,\n"
                "  \"findings\": [\n",
                baseline_kind.format, baseline_kind.version);
  for (uint32_t i = 0; i < found.count; i++) {
    json_t *line = json_object();
    for (int k = 0; k < FIELD_COUNT; k++)
      uw_json_set(report, line, keys[k], json_string(found.items[i].fields[k]));
    uw_put(report, "    ");
    uw_put_json(report, line, 0, "");
    uw_put(report, i + 1 < found.count ? ",\n" : "\n");
  }
  uw_put(report, "  ]\n}\n");
}

/* Returns what is wrong with the document, or NULL. */
static const char *read_records(uw_arena *arena, const json_t *document,
                                int field_count, records *known) {
  const json_t *findings = json_object_get(document, "findings");
  if (!json_is_array(findings))
    return "it has no list of \"findings\"";
  for (size_t i = 0; i < json_array_size(findings); i++) {
    record it = {0};
    for (int k = 0; k < field_count; k++) {
      const char *text = json_string_value(
          json_object_get(json_array_get(findings, i), keys[k]));
      if (!text)
        return uw_format(arena, "finding %zu has no \"%s\" string", i + 1,
                         keys[k]);
      it.fields[k] = uw_strdup(arena, text);
    }
    UW_PUSH(arena, *known, it);
  }
  return NULL;
}

typedef struct matcher {
  uw_report *report;
  const char *base;
  records known, found; /* `found` has one for each entry of the report */
  uw_map lines;         /* the code of the sources that were searched */
  int field_count;      /* how many of the fields the baseline has */
  uw_map excused;       /* the reads that a version 1 line has been given to */
} matcher;

static bool names_objects(const matcher *match) {
  return match->field_count > ORIGIN;
}

static uint64_t key_of(const matcher *match, const record *it, likeness round) {
  uint64_t key = 0;
  for (int k = 0; k < match->field_count; k++) {
    const char *text = it->fields[k];
    if (compared[round] & BIT(k))
      key = uw_mix(key, is_code(k) ? uw_hash_code(text)
                                   : uw_hash_bytes(text, strlen(text)));
  }
  return key;
}

/* A run may check only some files, so a line whose file is still in this
 * checkout is that file's, and no other may claim it. */
static bool file_is_gone(matcher *match, const record *known) {
  uw_report *report = match->report;
  const char *path =
      uw_path_absolute(&report->arena, match->base, known->fields[FILE_NAME]);
  const char *checkout =
      report->root.marked ? report->root.path : report->sources.here;
  return !uw_is_within(checkout, path) || access(path, F_OK) != 0;
}

/* Likewise a line whose code is still in the file, since a compile and a link
 * each see only some of a file's findings. */
static bool code_is_gone(matcher *match, const char *code, uw_source *source) {
  uw_report *report = match->report;
  uint64_t searched = uw_mix(source->id, 0);
  if (!uw_map_get(&match->lines, searched)) {
    *uw_map_slot(&report->arena, &match->lines, searched) = 1;
    uw_place place = {.source = source};
    while (place.line++ < uw_line_count(&report->sources, source)) {
      uint64_t code = uw_hash_code(uw_code_at(report, place));
      *uw_map_slot(&report->arena, &match->lines, uw_mix(searched, code)) = 1;
    }
  }
  return !code[0] ||
         !uw_map_get(&match->lines, uw_mix(searched, uw_hash_code(code)));
}

static bool is_on_offer(matcher *match, const record *known, likeness round) {
  if (round == IN_HEADER)
    return strcmp(uw_path_extension(known->fields[FILE_NAME]), ".c") != 0;
  return round != MOVED || file_is_gone(match, known);
}

/* Since version 1, some names have come to be spelled better. */
static bool takes_part(const matcher *match, const uw_entry *entry,
                       likeness round) {
  if (round == REDECLARED)
    return names_objects(match);
  if (round == NO_NAME)
    return !entry->name[0] || !names_objects(match);
  return round < NO_NAME || !entry->read.line;
}

static bool may_claim(matcher *match, const record *known,
                      const uw_entry *entry, likeness round) {
  if (round == REDECLARED)
    return code_is_gone(match, known->fields[DECLARATION],
                        entry->origin.source);
  return round != EDITED ||
         code_is_gone(match, known->fields[CODE], entry->read.source);
}

/* Whether a line of version 1 has been given to the entry's read. */
static uint32_t *excuse_of(matcher *match, const uw_entry *entry) {
  uw_place read = entry->read;
  return uw_map_slot(
      &match->report->arena, &match->excused,
      uw_mix(uw_mix(uw_mix(0, read.source->id), read.line), read.column));
}

/* Chains the lines that this round may give away, by their keys. */
static uw_map index_known(matcher *match, likeness round) {
  uw_map first = {0};
  for (uint32_t i = match->known.count; i-- > 0;) {
    record *known = &match->known.items[i];
    if (known->matched || !is_on_offer(match, known, round))
      continue;
    uint32_t *slot =
        uw_map_slot(&match->report->arena, &first, key_of(match, known, round));
    known->next = *slot;
    *slot = i + 1;
  }
  return first;
}

static void play_round(matcher *match, likeness round) {
  uw_report *report = match->report;
  uw_map first = index_known(match, round);
  for (uint32_t i = 0; i < match->found.count; i++) {
    const uw_entry *entry = &report->entries.items[i];
    record *found = &match->found.items[i];
    if (!takes_part(match, entry, round) || *excuse_of(match, entry))
      continue;
    uint32_t *slot =
        uw_map_slot(&report->arena, &first, key_of(match, found, round));
    while (*slot && !found->matched) {
      record *known = &match->known.items[*slot - 1];
      *slot = known->next;
      if (may_claim(match, known, entry, round))
        known->matched = found->matched = true;
    }
    *excuse_of(match, entry) =
        found->matched && entry->read.line && !names_objects(match);
  }
}

static void take_out_known(matcher *match) {
  uw_report *report = match->report;
  match->found = describe_findings(report, match->base);
  for (int round = 0; round < LIKENESS_COUNT && match->found.count; round++)
    play_round(match, (likeness)round);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < match->found.count; i++)
    if (match->found.items[i].matched ||
        *excuse_of(match, &report->entries.items[i]))
      report->silenced[UW_BY_BASELINE]++;
    else
      report->entries.items[kept++] = report->entries.items[i];
  report->entries.count = kept;
}

static bool apply(uw_report *report, const char *path, uw_error *error) {
  matcher match = {.report = report, .base = base_of(report, path)};
  uw_bytes text;
  if (!uw_read_document(report, path, &text, error))
    return false;
  if (text.size >= LEAST_SKIMMED)
    text = uw_skim_baseline(report, text);
  json_t *document =
      uw_parse_document(report, text, path, &baseline_kind, error);
  if (!document)
    return false;
  bool is_first = json_integer_value(json_object_get(document, "version")) == 1;
  match.field_count = is_first ? ORIGIN : FIELD_COUNT;
  const char *fault =
      read_records(&report->arena, document, match.field_count, &match.known);
  json_decref(document);
  if (fault)
    return uw_fail_damaged(error, path, &baseline_kind, fault);
  take_out_known(&match);
  return true;
}

bool uw_report_apply_baseline(uw_report *report, const char *path,
                              uw_error *error) {
  return UW_TRY(&report->arena, error, apply(report, path, error));
}
