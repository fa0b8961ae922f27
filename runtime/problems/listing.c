#include "problems/listing.h"

#include "support/bitset.h"
#include "support/printable.h"
#include "support/try.h"
#include "unwritten/problems.h"

#include <stdlib.h>
#include <string.h>

/* A fact that has a name. With an algebra, the name lacks its number. */
typedef struct uw_named {
  const char *name;
  ifds_fact fact;
  const char *text; /* as it was last shown, or NULL */
  int64_t number;   /* in that text */
} uw_named;

/* ---- Names ---- */

static uint32_t bits_of(const uw_code *code, uint32_t variable) {
  if (code->variables.items[variable].storage == UW_NONE)
    return 0;
  const uw_part *part = uw_part_of(code, variable);
  return part->end - part->start > UINT16_MAX
             ? 0
             : 8 * (uint32_t)(part->end - part->start);
}

static const char *equation(uw_arena *arena, const uw_code *code,
                            uint32_t variable, int64_t number) {
  uint32_t bits = bits_of(code, variable);
  bool floating = bits && uw_part_of(code, variable)->floating;
  return uw_format(arena, "%s=%s", code->variables.items[variable].name,
                   uw_number_text(arena, number, floating ? bits : 0));
}

static const char *fact_name(uw_arena *arena, const uw_solving *s,
                             uint32_t variable, uint32_t tag) {
  const uw_problem *problem = s->problem;
  const char *name = s->code->variables.items[variable].name;
  if (problem->spell)
    return problem->spell(&s->context, arena, variable, tag);
  if (problem->number_of_tag)
    return equation(arena, s->code, variable,
                    problem->number_of_tag(&s->context, tag));
  return problem->number_of_value ? uw_format(arena, "%s=", name) : name;
}

const char **uw_fact_names(uw_arena *arena, const uw_solving *s, uint32_t p,
                           bool all) {
  const uw_facts *facts = &s->instance.facts;
  const char **names =
      UW_NEW(arena, const char *, ifds_fact_count(s->instance.graph, p));
  UW_EACH (v, s->code->procedures.items[p].variables)
    for (uint32_t i = 0; i < uw_fact_count_of(facts, v); i++)
      if (all || s->code->variables.items[v].shown)
        names[facts->first[v] + i] =
            fact_name(arena, s, v, uw_tag_at(facts, v, i));
  return names;
}

static int compare_named(const void *a, const void *b) {
  return strverscmp(((const uw_named *)a)->name, ((const uw_named *)b)->name);
}

/* Sorts the names once, so that each row's come in order from a bit set. Facts
 * of one name have one rank. */
static void rank_facts(uw_listing *l, uint32_t p) {
  uint32_t count = ifds_fact_count(l->solving->instance.graph, p);
  const char **names = uw_fact_names(l->arena, l->solving, p, false);
  l->names = UW_NEW(l->arena, uw_named, count);
  l->rank = UW_NEW(l->arena, uint32_t, count);
  for (ifds_fact f = 0; f < count; f++) {
    l->rank[f] = UW_NONE;
    if (names[f])
      l->names[l->name_count++] = (uw_named){.name = names[f], .fact = f};
  }
  qsort(l->names, l->name_count, sizeof *l->names, compare_named);
  for (uint32_t i = 0, rank = 0; i < l->name_count; i++) {
    if (strcmp(l->names[i].name, l->names[rank].name) != 0)
      rank = i;
    l->rank[l->names[i].fact] = rank;
  }
  l->held = uw_bits_new(l->arena, l->name_count);
}

/* ---- Rows ---- */

static bool passes(uw_arena *arena, uw_row_filter filter, const uw_file *file,
                   uint32_t line) {
  return !filter.file ||
         (line == filter.line && uw_file_matches(arena, file, filter.file));
}

static int place_of(const uw_row *row) {
  return row->kind == UW_NODE_START ? -1 : row->kind == UW_NODE_EXIT;
}

static int compare_rows(const void *left, const void *right) {
  const uw_row *a = left;
  const uw_row *b = right;
  if (place_of(a) != place_of(b))
    return place_of(a) - place_of(b);
  int order = strcmp(a->file->name, b->file->name);
  return order ? order : (a->line > b->line) - (a->line < b->line);
}

/* Nodes are in reverse postorder, so a line's first node runs first. */
static void choose_rows(uw_arena *arena, const uw_code *code,
                        uw_row_filter filter, uw_listing *listing) {
  uw_map seen = {0};
  UW_EACH (n, listing->procedure->nodes) {
    const uw_statement *node = &code->nodes.items[n];
    uw_position at = node->position;
    bool end = node->kind == UW_NODE_START || node->kind == UW_NODE_EXIT;
    uw_row row = {end ? node->kind : UW_NODE_PLAIN, n,
                  uw_file_at(code, node->procedure, at), .line = at.line};
    if (!passes(arena, filter, row.file, row.line))
      continue;
    if (end ||
        (at.line &&
         !(*uw_map_slot(arena, &seen, (uint64_t)at.file << 32 | at.line))++))
      UW_PUSH(arena, listing->rows, row);
  }
  if (listing->rows.count)
    qsort(listing->rows.items, listing->rows.count, sizeof(uw_row),
          compare_rows);
}

static void read_facts(uw_listing *l, ifds_node node) {
  ifds_solution *solution = l->solving->instance.holding;
  size_t words = uw_bit_words(l->name_count);
  memset(l->held, 0, words * sizeof *l->held);
  for (ifds_fact f = ifds_next_fact(solution, node, 0); f != IFDS_NONE;
       f = ifds_next_fact(solution, node, f + 1))
    if (l->rank[f] != UW_NONE)
      uw_bit_set(l->held, l->rank[f]);
  for (size_t i = 0; (i = uw_bit_next(l->held, words, i)) != SIZE_MAX; i++) {
    uw_named *named = &l->names[i];
    if (!named->text)
      named->text = l->encode(l->arena, named->name);
    UW_PUSH(l->arena, l->facts, (uw_held){(uint32_t)i, named->text});
  }
}

static void read_values(uw_listing *l, ifds_node node) {
  uw_solving *s = l->solving;
  for (uint32_t i = 0; i < l->name_count; i++) {
    uw_named *named = &l->names[i];
    uint32_t variable = l->procedure->variables.first + named->fact;
    const void *value = ifds_ide_value(s->instance.values, node, named->fact);
    int64_t number = 0;
    if (!value || !s->problem->number_of_value(
                      value, bits_of(s->code, variable), &number))
      continue;
    if (!named->text || named->number != number)
      named->text =
          l->encode(l->arena, equation(l->arena, s->code, variable, number));
    named->number = number;
    UW_PUSH(l->arena, l->facts, (uw_held){i, named->text});
  }
}

static void find_changes(uw_listing *l) {
  const uw_held *old = l->earlier.items;
  const uw_held *now = l->facts.items;
  l->added.count = l->removed.count = 0;
  for (uint32_t i = 0, j = 0; i < l->earlier.count || j < l->facts.count;) {
    uint32_t left = i < l->earlier.count ? old[i].rank : UW_NONE;
    uint32_t right = j < l->facts.count ? now[j].rank : UW_NONE;
    bool same = left == right && old[i].text == now[j].text;
    if (left <= right && !same)
      UW_PUSH(l->arena, l->removed, old[i]);
    if (right <= left && !same)
      UW_PUSH(l->arena, l->added, now[j]);
    i += left <= right;
    j += right <= left;
  }
}

bool uw_read_row(uw_listing *l, const uw_row *row) {
  if (!uwa_reached(&l->solving->instance, row->node))
    return false;
  uw_held_list room = l->earlier;
  l->earlier = l->facts;
  l->facts = room;
  l->facts.count = 0;
  if (l->solving->instance.values)
    read_values(l, row->node);
  else
    read_facts(l, row->node);
  find_changes(l);
  return true;
}

/* ---- Reports ---- */

static int compare_reports(const void *left, const void *right) {
  const uw_warning *a = left;
  const uw_warning *b = right;
  const uint32_t keys[][2] = {{a->position.file, b->position.file},
                              {a->position.line, b->position.line},
                              {a->position.column, b->position.column},
                              {a->argument, b->argument},
                              {a->argument ? a->fact.node : a->fact.cell,
                               b->argument ? b->fact.node : b->fact.cell}};
  for (size_t i = 0; i < UW_COUNT(keys); i++)
    if (keys[i][0] != keys[i][1])
      return keys[i][0] < keys[i][1] ? -1 : 1;
  return 0;
}

static bool touches_line(const uw_code *code, uint32_t n, uint32_t line) {
  UW_EACH (u, code->nodes.items[n].uses)
    if (code->uses.items[u].position.line == line)
      return true;
  return code->nodes.items[n].position.line == line;
}

static void find_reports(uw_listing *l, uint32_t p, uw_row_filter filter) {
  uw_solving *s = l->solving;
  s->instance.warnings.count = 0;
  UW_EACH (n, l->procedure->nodes)
    if (!filter.file || touches_line(s->code, n, filter.line))
      uw_check_node(s, n, l->arena);
  uw_warning *warnings = s->instance.warnings.items;
  uint32_t count = s->instance.warnings.count;
  if (count)
    qsort(warnings, count, sizeof *warnings, compare_reports);
  for (uint32_t i = 0; i < count; i++)
    if ((!i || compare_reports(&warnings[i - 1], &warnings[i]) != 0) &&
        passes(l->arena, filter, uw_file_at(s->code, p, warnings[i].position),
               warnings[i].position.line))
      UW_PUSH(l->arena, l->reports, warnings[i]);
}

uw_listing uw_list_procedure(uw_arena *arena, uw_solving *s, uint32_t p,
                             uw_row_filter filter, uw_encoder *encode) {
  uw_listing listing = {s, arena, &s->code->procedures.items[p],
                        .encode = encode};
  choose_rows(arena, s->code, filter, &listing);
  if (listing.rows.count)
    rank_facts(&listing, p);
  find_reports(&listing, p, filter);
  return listing;
}

/* ---- Text ---- */

const char *uw_printable_name(uw_arena *arena, const char *name) {
  return uw_make_printable(uw_strdup(arena, name));
}

void uw_put_facts(const uw_held_list *facts, FILE *out) {
  flockfile(out);
  for (uint32_t i = 0; i < facts->count; i++) {
    if (i)
      fputs_unlocked(", ", out);
    fputs_unlocked(facts->items[i].text, out);
  }
  funlockfile(out);
}

static void put_set(const char *before, const uw_held_list *facts, FILE *out) {
  fprintf(out, "%s{", before);
  uw_put_facts(facts, out);
  fputc('}', out);
}

static void put_changes(const uw_listing *l, FILE *out) {
  if (l->added.count)
    put_set(" +", &l->added, out);
  if (l->removed.count)
    put_set(" -", &l->removed, out);
  if (!l->added.count && !l->removed.count)
    fputs(" same", out);
}

static void put_head(const uw_listing *l, const uw_row *row, FILE *out) {
  const char *end = row->kind == UW_NODE_START  ? " entry"
                    : row->kind == UW_NODE_EXIT ? " exit"
                                                : "";
  fputs(uw_make_printable(uw_format(l->arena, "%s:%u: %s%s:", row->file->name,
                                    row->line, l->procedure->name, end)),
        out);
}

static void print_report(const uw_listing *l, const uw_warning *report,
                         FILE *out) {
  const uw_module *module = l->procedure->unit->module;
  uw_position at = report->position;
  char *line =
      uw_format(l->arena, "%s:%u:%u: %s: %s", module->files[at.file].name,
                at.line, at.column, l->procedure->name, report->message);
  fprintf(out, "%s\n", uw_make_printable(line));
}

void uw_print_listing(uw_listing *l, bool compact, FILE *out) {
  bool has_base = false;
  for (uint32_t r = 0; r < l->rows.count; r++) {
    bool reached = uw_read_row(l, &l->rows.items[r]);
    put_head(l, &l->rows.items[r], out);
    if (!reached)
      fputs(" unreachable", out);
    else if (has_base)
      put_changes(l, out);
    else
      put_set(" ", &l->facts, out);
    fputc('\n', out);
    has_base |= reached && compact;
  }
  for (uint32_t i = 0; i < l->reports.count; i++)
    print_report(l, &l->reports.items[i], out);
}

static bool print_all(uw_arena *arena, uw_solving *s, FILE *out) {
  for (uint32_t p = 0; p < s->code->procedures.count; p++) {
    uw_listing listing =
        uw_list_procedure(arena, s, p, (uw_row_filter){0}, uw_printable_name);
    uw_print_listing(&listing, false, out);
    uw_arena_reset(arena);
  }
  return true;
}

bool uw_print_problem(const uw_program *program, const uw_library *library,
                      const char *name, FILE *out, uw_error *error) {
  const uw_problem *problem = uw_find_problem(name, error);
  uw_solving solving = {0};
  uw_arena arena = {0};
  bool done = problem &&
              uw_solving_begin(&solving, problem, program, library,
                               (uw_code_options){0}, error) &&
              uw_instance_solve(&solving.instance, NULL, error) &&
              UW_TRY(&arena, error, print_all(&arena, &solving, out)) &&
              uw_instance_is_sound(&solving.instance, error);
  uw_arena_free(&arena);
  uw_solving_free(&solving);
  return done;
}
