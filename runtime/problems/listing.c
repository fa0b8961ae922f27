#include "problems/listing.h"

#include "support/bitset.h"
#include "support/file.h"
#include "support/printable.h"
#include "support/try.h"
#include "unwritten/problems.h"

#include <stdlib.h>
#include <string.h>

const char **uw_fact_names(uw_arena *arena, const uw_instance *in, uint32_t p,
                           bool all) {
  const uw_code *code = in->code;
  const char **names =
      UW_NEW(arena, const char *, ifds_fact_count(in->graph, p));
  UW_EACH (v, code->procedures.items[p].variables) {
    const uw_variable *variable = &code->variables.items[v];
    for (uint32_t i = 0; i < uw_fact_count_of(in, v); i++)
      if (all || variable->shown)
        names[in->first_fact[v] + i] =
            in->tags ? in->problem->spell(in, arena, v, in->tags[v].items[i])
                     : variable->name;
  }
  return names;
}

static int compare_names(const void *a, const void *b) {
  return strverscmp(*(const char *const *)a, *(const char *const *)b);
}

void uw_sort_names(uw_strings *names) {
  if (names->count)
    qsort(names->items, names->count, sizeof *names->items, compare_names);
}

/* ---- Rows ---- */

static bool is_file(uw_arena *arena, const uw_file *file, const char *asked) {
  const char *path = uw_path_absolute(arena, file->directory, file->name);
  size_t length = strlen(path);
  size_t tail = strlen(asked);
  return strcmp(path, uw_path_absolute(arena, NULL, asked)) == 0 ||
         (tail < length && path[length - tail - 1] == '/' &&
          strcmp(path + length - tail, asked) == 0);
}

static bool passes(uw_arena *arena, uw_row_filter filter, const uw_file *file,
                   uint32_t line) {
  return !filter.file ||
         (line == filter.line && is_file(arena, file, filter.file));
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

/* Sorts the names once, so that each row's come in order from a bit set. */
static void fill_rows(uw_arena *arena, const uw_instance *in,
                      ifds_solution *solution, uint32_t p,
                      uw_listing *listing) {
  uint32_t count = ifds_fact_count(in->graph, p);
  const char **names = uw_fact_names(arena, in, p, false);
  uw_strings sorted = {0};
  for (ifds_fact f = 0; f < count; f++)
    if (names[f])
      UW_PUSH(arena, sorted, names[f]);
  uw_sort_names(&sorted);
  uw_names ranks = {0};
  for (uint32_t i = 0; i < sorted.count; i++)
    *uw_names_slot(arena, &ranks, sorted.items[i]) = i;
  uint32_t *rank = UW_NEW(arena, uint32_t, count);
  for (ifds_fact f = 0; f < count; f++)
    rank[f] = names[f] ? uw_names_get(&ranks, names[f]) : UW_NONE;
  size_t words = uw_bit_words(sorted.count);
  for (uint32_t r = 0; r < listing->rows.count; r++) {
    uw_row *row = &listing->rows.items[r];
    uint64_t *held = uw_bits_new(arena, sorted.count);
    row->reached = ifds_reached(solution, row->node);
    for (ifds_fact f = ifds_next_fact(solution, row->node, 0); f != IFDS_NONE;
         f = ifds_next_fact(solution, row->node, f + 1))
      if (rank[f] != UW_NONE)
        uw_bit_set(held, rank[f]);
    for (size_t i = uw_bit_next(held, words, 0); i != SIZE_MAX;
         i = uw_bit_next(held, words, i + 1))
      UW_PUSH(arena, row->facts, sorted.items[i]);
  }
}

/* ---- Reports ---- */

static uint32_t first_probe(const uw_instance *in, uint32_t node) {
  uint32_t low = 0;
  for (uint32_t high = in->probes.count; low < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (in->probes.items[middle].node < node)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static int compare_reports(const void *left, const void *right) {
  const uw_probe *a = *(const uw_probe *const *)left;
  const uw_probe *b = *(const uw_probe *const *)right;
  const uint32_t keys[][2] = {
      {a->position.file, b->position.file},
      {a->position.line, b->position.line},
      {a->position.column, b->position.column},
      {a->argument, b->argument},
      {a->sink ? a->node : a->variable, b->sink ? b->node : b->variable}};
  for (size_t i = 0; i < UW_COUNT(keys); i++)
    if (keys[i][0] != keys[i][1])
      return keys[i][0] < keys[i][1] ? -1 : 1;
  return 0;
}

static void find_reports(uw_arena *arena, const uw_instance *in,
                         ifds_solution *solution, uint32_t p,
                         uw_row_filter filter, uw_listing *listing) {
  uw_span nodes = listing->procedure->nodes;
  uint32_t end = first_probe(in, nodes.first + nodes.count);
  for (uint32_t i = first_probe(in, nodes.first); i < end; i++) {
    const uw_probe *probe = &in->probes.items[i];
    if (passes(arena, filter, uw_file_at(in->code, p, probe->position),
               probe->position.line) &&
        ifds_holds(solution, probe->node, in->first_fact[probe->variable]))
      UW_PUSH(arena, listing->reports, probe);
  }
  if (!listing->reports.count)
    return;
  const uw_probe **reports = listing->reports.items;
  qsort(reports, listing->reports.count, sizeof *reports, compare_reports);
  uint32_t kept = 1;
  for (uint32_t i = 1; i < listing->reports.count; i++)
    if (compare_reports(&reports[kept - 1], &reports[i]) != 0)
      reports[kept++] = reports[i];
  listing->reports.count = kept;
}

uw_listing uw_list_procedure(uw_arena *arena, const uw_instance *in,
                             ifds_solution *solution, uint32_t p,
                             uw_row_filter filter) {
  uw_listing listing = {.procedure = &in->code->procedures.items[p]};
  choose_rows(arena, in->code, filter, &listing);
  if (listing.rows.count)
    fill_rows(arena, in, solution, p, &listing);
  find_reports(arena, in, solution, p, filter, &listing);
  return listing;
}

/* ---- Text ---- */

const char *uw_set_text(uw_arena *arena, const uw_strings *names) {
  size_t size = sizeof "{}";
  for (uint32_t i = 0; i < names->count; i++)
    size += strlen(names->items[i]) + strlen(", ");
  char *text = uw_alloc(arena, size, 1);
  char *end = stpcpy(text, "{");
  for (uint32_t i = 0; i < names->count; i++)
    end = stpcpy(i ? stpcpy(end, ", ") : end, names->items[i]);
  *end = '}';
  return text;
}

static void print_line(char *line, FILE *out) {
  fprintf(out, "%s\n", uw_make_printable(line));
}

static void print_row(uw_arena *arena, const char *function, const uw_row *row,
                      FILE *out) {
  const char *end = row->kind == UW_NODE_START  ? " entry"
                    : row->kind == UW_NODE_EXIT ? " exit"
                                                : "";
  const char *facts =
      row->reached ? uw_set_text(arena, &row->facts) : "unreachable";
  print_line(uw_format(arena, "%s:%u: %s%s: %s", row->file->name, row->line,
                       function, end, facts),
             out);
}

static void print_report(uw_arena *arena, const uw_code *code,
                         const uw_probe *probe, FILE *out) {
  const uw_variable *variable = &code->variables.items[probe->variable];
  const char *what =
      probe->sink ? uw_format(arena, "argument %u of '%s' is tainted",
                              probe->argument, probe->sink)
                  : uw_format(arena, "use of possibly uninitialized '%s'",
                              variable->name);
  print_line(
      uw_format(arena, "%s:%u:%u: %s: %s",
                uw_file_at(code, variable->procedure, probe->position)->name,
                probe->position.line, probe->position.column,
                code->procedures.items[variable->procedure].name, what),
      out);
}

void uw_print_listing(uw_arena *arena, const uw_instance *in,
                      const uw_listing *listing, FILE *out) {
  for (uint32_t r = 0; r < listing->rows.count; r++)
    print_row(arena, listing->procedure->name, &listing->rows.items[r], out);
  for (uint32_t i = 0; i < listing->reports.count; i++)
    print_report(arena, in->code, listing->reports.items[i], out);
}

static bool print_all(uw_arena *arena, const uw_instance *in,
                      ifds_solution *solution, FILE *out) {
  for (uint32_t p = 0; p < in->code->procedures.count; p++) {
    uw_listing listing =
        uw_list_procedure(arena, in, solution, p, (uw_row_filter){0});
    uw_print_listing(arena, in, &listing, out);
    uw_arena_reset(arena);
  }
  return true;
}

bool uw_print_problem(const uw_program *program, const uw_library *library,
                      const char *name, FILE *out, uw_error *error) {
  const uw_problem *problem = uw_find_problem(name, error);
  uw_instance instance = {0};
  ifds_solution *solution = NULL;
  uw_arena arena = {0};
  bool done =
      problem &&
      uw_instance_build(&instance, problem, program, library,
                        (uw_code_options){0}, error) &&
      uw_ifds_succeeds(ifds_solve(instance.graph, NULL, &solution), error) &&
      UW_TRY(&arena, error, print_all(&arena, &instance, solution, out));
  uw_arena_free(&arena);
  ifds_solution_free(solution);
  uw_instance_free(&instance);
  return done;
}
