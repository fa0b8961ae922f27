/* `unwritten summary`: what each function does to globals and pointees. */
#include "query.h"

#include "support/printable.h"

enum { FORMAT_VERSION = 1 };

static const char *const set_names[] = {[IFDS_MOD] = "mod",
                                        [IFDS_REF] = "ref",
                                        [IFDS_KILL] = "kill",
                                        [IFDS_USE] = "use",
                                        [IFDS_LIVE] = "live"};

static void print_line(uw_query *query, uint32_t p) {
  uw_arena *arena = &query->scratch;
  char *line =
      uw_format(arena, "%s:", query->effects.code->procedures.items[p].name);
  for (ifds_set set = IFDS_MOD; set <= IFDS_USE; set++) {
    uw_strings names = uw_flow_effect_set(arena, &query->effects, set, p);
    line = uw_format(arena, "%s %s=%s", line, set_names[set],
                     uw_set_text(arena, &names));
  }
  fprintf(query->out, "%s\n", uw_make_printable(line));
}

static json_t *aliases_to_json(uw_query *query, uint32_t p) {
  size_t count = 0;
  const ifds_alias *pairs = ifds_alias_pairs(query->effects.summary, p, &count);
  json_t *array = json_array();
  for (size_t i = 0; i < count; i++) {
    const char *both[] = {uw_flow_effect_name(&query->effects, pairs[i].formal),
                          uw_flow_effect_name(&query->effects, pairs[i].other)};
    uw_strings names = {both, UW_COUNT(both), UW_COUNT(both)};
    uw_sort_names(&names);
    uw_json_push(query, array, uw_json_names(query, &names));
  }
  return array;
}

static json_t *sets_to_json(uw_query *query, uint32_t p) {
  json_t *sets = json_object();
  bool failed = false;
  for (ifds_set set = IFDS_MOD; set <= IFDS_LIVE; set++) {
    uw_strings names =
        uw_flow_effect_set(&query->scratch, &query->effects, set, p);
    failed |=
        json_object_set_new(sets, set_names[set], uw_json_names(query, &names));
  }
  if (json_object_set_new(sets, "aliases", aliases_to_json(query, p)) || failed)
    uw_out_of_memory(&query->arena);
  return sets;
}

static bool summarize(uw_query *query, const void *request, uw_error *error) {
  (void)request;
  if (!uw_flow_effects_build(&query->effects, query->program, query->library,
                             error))
    return false;
  const uw_code *code = query->effects.code;
  const bool *chosen = uw_chosen_functions(query, code, error);
  bool json = query->options->format == UW_REPORT_JSON;
  if (!chosen)
    return false;
  if (json)
    uw_json_begin(query, json_pack("{ss si}", "format", "unwritten-summary",
                                   "version", FORMAT_VERSION));
  for (uint32_t p = 0, written = 0; p < code->procedures.count; p++) {
    uw_arena_reset(&query->scratch);
    if (chosen[p] && json)
      uw_json_next(query,
                   uw_json_function(query, code, p, sets_to_json(query, p)),
                   !written++);
    else if (chosen[p])
      print_line(query, p);
  }
  if (json)
    uw_json_end(query);
  return true;
}

uw_status uw_summary_command(const uw_command_line *line, uw_error *error) {
  return uw_run_query(line, summarize, NULL, error);
}
