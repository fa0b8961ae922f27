/* Lists a program's procedures and objects, and runs the stages of builder.h.
 */
#include "supergraph/builder.h"

#include "support/bitset.h"
#include "support/file.h"

#include <stdlib.h>
#include <string.h>

static int compare_procedures(const void *left, const void *right) {
  const uw_procedure *a = left;
  const uw_procedure *b = right;
  uw_position at_a = a->function->position;
  uw_position at_b = b->function->position;
  int order = strcmp(a->unit->module->files[at_a.file].name,
                     b->unit->module->files[at_b.file].name);
  if (order)
    return order;
  if (at_a.line != at_b.line)
    return at_a.line < at_b.line ? -1 : 1;
  if (a->unit != b->unit)
    return a->unit < b->unit ? -1 : 1;
  return a->function < b->function ? -1 : 1;
}

static uw_storage storage_of_entity(const uw_entity *entity) {
  const uw_global *global = entity->global;
  if (entity->is_function || (global && global->flags & UW_GLOBAL_CONSTANT))
    return (uw_storage){.procedure = UW_NONE};
  return (uw_storage){.kind = UW_STORAGE_GLOBAL,
                      .procedure = UW_NONE,
                      .size = global ? global->size : 0};
}

static void add_own_storage(uw_code *code, uint32_t p) {
  const uw_function *function = code->procedures.items[p].function;
  code->procedures.items[p].first_storage = code->storage.count;
  for (uint32_t l = 0; l < function->local_count; l++)
    UW_PUSH(code->arena, code->storage,
            (uw_storage){.kind = UW_STORAGE_LOCAL,
                         .procedure = p,
                         .index = l,
                         .size = function->locals[l].size});
  for (uint32_t k = 0; k < function->param_count; k++) {
    uint32_t word = function->params[k].argument;
    bool pointer = word & (UW_ARG_POINTER | UW_ARG_BYVAL | UW_ARG_SRET);
    UW_PUSH(code->arena, code->storage,
            (uw_storage){.kind = pointer ? UW_STORAGE_POINTEE : UW_STORAGE_NONE,
                         .procedure = p,
                         .index = k,
                         .size = word >> UW_ARG_SIZE_SHIFT});
  }
}

/* Whether callers see the function's body, and not a model in its place. */
static bool is_followed(const uw_code *code, const uw_entity *entity) {
  const uw_model *model = uw_library_find(code->library, entity->name);
  return !model || !model->overrides;
}

static void list_procedures(uw_builder *b) {
  uw_code *code = b->code;
  const uw_program *program = code->program;
  b->procedure_of = UW_NEW(b->arena, uint32_t, program->entity_count);
  b->global_index = UW_NEW(b->arena, uint32_t, program->entity_count);
  for (uint32_t e = 0; e < program->entity_count; e++) {
    const uw_entity *entity = &program->entities[e];
    b->procedure_of[e] = UW_NONE;
    UW_PUSH(b->arena, code->storage, storage_of_entity(entity));
    b->global_index[e] = b->globals.count;
    if (UW_LAST(code->storage).kind)
      UW_PUSH(b->arena, b->globals, e);
    if (entity->function)
      UW_PUSH(b->arena, code->procedures,
              (uw_procedure){.name = entity->name,
                             .entity = e,
                             .function = entity->function,
                             .unit = &program->units[entity->unit],
                             .is_main = entity->exported &&
                                        strcmp(entity->name, "main") == 0});
  }
  if (code->procedures.count)
    qsort(code->procedures.items, code->procedures.count, sizeof(uw_procedure),
          compare_procedures);
  b->drafts = UW_NEW(b->arena, uw_draft, code->procedures.count);
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    const uw_procedure *procedure = &code->procedures.items[p];
    if (is_followed(code, &program->entities[procedure->entity]))
      b->procedure_of[procedure->entity] = p;
    add_own_storage(code, p);
    uw_flow_build(b->arena, procedure->function, false, &b->drafts[p].flow);
  }
}

void uw_update_callers(uw_builder *b,
                       bool (*update)(uw_builder *, uint32_t procedure)) {
  uint32_t count = b->code->procedures.count;
  uint32_t *ring = UW_NEW(b->arena, uint32_t, count);
  uint64_t *idle = uw_bits_new(b->arena, count);
  for (uint32_t p = 0; p < count; p++)
    ring[p] = p;
  for (uint32_t head = 0, waiting = count; waiting;) {
    uint32_t p = ring[head];
    head = (head + 1) % count;
    waiting--;
    uw_bit_set(idle, p);
    if (!update(b, p))
      continue;
    const uw_ids *callers = &b->code->procedures.items[p].callers;
    for (uint32_t i = 0; i < callers->count; i++)
      if (uw_bit_test(idle, callers->items[i])) {
        uw_bit_clear(idle, callers->items[i]);
        ring[(head + waiting++) % count] = callers->items[i];
      }
  }
}

uw_code *uw_code_build(uw_arena *arena, const uw_program *program,
                       const uw_library *library, uw_code_options options) {
  uw_code *code = UW_NEW(arena, uw_code, 1);
  *code = (uw_code){.arena = arena, .program = program, .library = library};
  uw_builder builder = {.code = code, .arena = arena, .options = options};
  list_procedures(&builder);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    uw_follow_pointers(&builder, p);
  uw_resolve_calls(&builder);
  uw_divide_storage(&builder);
  for (uint32_t p = 0; p < code->procedures.count; p++)
    uw_add_statements(&builder, p);
  uw_bind_calls(&builder);
  if (options.cautious)
    uw_allow_for_aliases(&builder);
  else
    uw_settle_bindings(&builder);
  if (!options.nameless)
    uw_name_variables(&builder);
  return code;
}

ifds_links uw_call_links(uw_arena *arena, const uw_code *code) {
  ifds_links links = {0};
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    const uw_ids *callers = &code->procedures.items[p].callers;
    for (uint32_t i = 0; i < callers->count; i++)
      UW_PUSH(arena, links, (ifds_link){callers->items[i], p});
  }
  return links;
}

bool uw_file_matches(uw_arena *arena, const uw_file *file, const char *asked) {
  const char *path = uw_path_absolute(arena, file->directory, file->name);
  size_t length = strlen(path);
  size_t tail = strlen(asked);
  return strcmp(path, uw_path_absolute(arena, NULL, asked)) == 0 ||
         (tail < length && path[length - tail - 1] == '/' &&
          strcmp(path + length - tail, asked) == 0);
}

bool uw_outlives_call(const uw_code *code, uint32_t variable) {
  uw_storage_kind kind = uw_variable_kind(code, variable);
  if (kind != UW_STORAGE_POINTEE)
    return kind == UW_STORAGE_GLOBAL;
  const uw_storage *storage =
      &code->storage.items[code->variables.items[variable].storage];
  const uw_function *function =
      code->procedures.items[storage->procedure].function;
  return !(function->params[storage->index].argument & UW_ARG_BYVAL);
}

bool uw_may_call_back(const uw_call_site *site) {
  for (uint32_t e = 0; site->model && e < site->model->effect_count; e++)
    if (site->model->effects[e].kind == UW_CALLS)
      return true;
  return !site->model;
}

bool uw_hands_on(const uw_code *code, const uw_call_site *site) {
  const uw_procedure *caller = &code->procedures.items[site->procedure];
  const uw_inst *call = uw_call_of(code, site);
  if (site->invocations.count || !uw_may_call_back(site))
    return false;
  for (uint32_t k = 0; k < uw_pair_count(call); k++) {
    uint32_t entity =
        uw_entity_of(caller->unit, uw_argument(caller->function, call, k));
    if (entity != UW_NONE && code->program->entities[entity].is_function)
      return true;
  }
  return site->model || !site->name;
}

static void append(const uw_code *code, uw_span span, uw_ids *list) {
  UW_EACH (i, span)
    UW_PUSH(code->arena, *list, code->ids.items[i]);
}

void uw_list_reads(const uw_code *code, const uw_statement *node,
                   uw_ids *reads) {
  append(code, node->needs, reads);
  UW_EACH (u, node->uses)
    UW_PUSH(code->arena, *reads, code->uses.items[u].variable);
  UW_EACH (a, node->assignments)
    append(code, code->assignments.items[a].value.sources, reads);
  if (node->kind == UW_NODE_CALL)
    UW_EACH (k, code->calls.items[node->call].arguments)
      append(code, code->arguments.items[k].sources, reads);
}
