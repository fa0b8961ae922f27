/* Names variables as the source does: `x`, `*out`, `cfg.port`, `p->next`.
 *
 * The model has no types, so members' names come from the IR, in one request to
 * each module. No two variables of a procedure have the same name. */
#include "supergraph/builder.h"

#include <inttypes.h>
#include <string.h>

/* What one module is asked, and the part that each answer names. */
typedef struct questions {
  UW_VECTOR(uw_spelling) requests;
  UW_VECTOR(uw_part *) parts;
} questions;

static const char *global_name(const uw_entity *entity) {
  return entity->global && entity->global->name ? entity->global->name
                                                : entity->name;
}

/* NULL for a slot of the compiler's own. */
static const char *object_name(const uw_code *code, uint32_t s) {
  const uw_storage *storage = &code->storage.items[s];
  if (storage->kind == UW_STORAGE_GLOBAL)
    return global_name(&code->program->entities[s]);
  if (storage->heap)
    return NULL;
  const uw_function *function =
      code->procedures.items[storage->procedure].function;
  if (storage->kind == UW_STORAGE_LOCAL) {
    const uw_local *local = &function->locals[storage->index];
    if (local->name || local->flags & (UW_LOCAL_RESULT | UW_LOCAL_TEMPORARY))
      return local->name;
    return uw_format(code->arena, "%%local%u", storage->index + 1);
  }
  const uw_param *param = &function->params[storage->index];
  const char *star = param->argument & UW_ARG_BYVAL ? "" : "*";
  if (param->argument & UW_ARG_SRET)
    return NULL;
  return param->name
             ? uw_format(code->arena, "%s%s", star, param->name)
             : uw_format(code->arena, "%s%%arg%u", star, storage->index + 1);
}

static void ask(uw_code *code, questions *by_unit, uint32_t s, uw_part *part) {
  const uw_storage *storage = &code->storage.items[s];
  const uw_entity *entities = code->program->entities;
  const uw_entity *owner =
      &entities[s < code->program->entity_count
                    ? s
                    : code->procedures.items[storage->procedure].entity];
  uw_spelling request = {.what = UW_SPELL_GLOBAL,
                         .function = owner->name,
                         .index = storage->index,
                         .bit_offset = part->start * 8,
                         .bit_size = (part->end - part->start) * 8};
  if (storage->kind != UW_STORAGE_GLOBAL)
    request.what = UW_SPELL_PARAM;
  if (storage->kind == UW_STORAGE_LOCAL) {
    request.what = UW_SPELL_LOCAL;
    request.source = owner->function->locals[storage->index].source;
  }
  UW_PUSH(code->arena, by_unit[owner->unit].requests, request);
  UW_PUSH(code->arena, by_unit[owner->unit].parts, part);
}

static void spell_members(uw_code *code) {
  const uw_program *program = code->program;
  questions *by_unit = UW_NEW(code->arena, questions, program->unit_count);
  for (uint32_t s = 0; s < code->storage.count; s++)
    for (uint32_t m = 0; m < code->storage.items[s].member_count &&
                         !code->storage.items[s].heap;
         m++)
      ask(code, by_unit, s, &code->storage.items[s].parts.items[m]);
  for (uint32_t u = 0; u < program->unit_count; u++) {
    const uw_module *module = program->units[u].module;
    questions *asked = &by_unit[u];
    if (module->spell && asked->requests.count)
      module->spell(module, asked->requests.items, asked->requests.count,
                    code->arena);
    for (uint32_t i = 0; i < asked->requests.count; i++)
      asked->parts.items[i]->name = asked->requests.items[i].text;
  }
}

/* What tells a static from others of its name: its function or its file. */
static const char *scope_of(const uw_code *code, const uw_entity *entity) {
  const char *dot = strchr(entity->name, '.');
  if (entity->exported || !entity->global)
    return "";
  if (dot)
    return uw_format(code->arena, "%.*s:", (int)(dot - entity->name),
                     entity->name);
  return uw_format(code->arena,
                   "%s:", code->program->units[entity->unit].module->name);
}

static void name_parts(uw_code *code, uint32_t s, const char *scope) {
  uw_storage *storage = &code->storage.items[s];
  const char *whole = storage->name = object_name(code, s);
  for (uint32_t i = 0; i < storage->parts.count; i++) {
    uw_part *part = &storage->parts.items[i];
    if (!storage->member_count)
      part->name = whole;
    else if (whole && i == storage->member_count && storage->indexed)
      part->name = uw_format(code->arena, "%s{rest}", whole);
    else if (whole && i < storage->member_count &&
             (!part->name || strcmp(part->name, whole) == 0))
      part->name = uw_format(code->arena, "%s{%" PRIu64 "..%" PRIu64 "}", whole,
                             part->start, part->end - 1);
    if (part->name && *scope)
      part->name = uw_format(code->arena, "%s%s", scope, part->name);
  }
}

static void name_objects(uw_code *code) {
  const uw_program *program = code->program;
  uw_names counts = {0};
  for (uint32_t e = 0; e < program->entity_count; e++)
    if (code->storage.items[e].kind)
      ++*uw_names_slot(code->arena, &counts,
                       global_name(&program->entities[e]));
  for (uint32_t s = 0; s < code->storage.count; s++) {
    if (!code->storage.items[s].kind)
      continue;
    bool shared = s < program->entity_count &&
                  uw_names_get(&counts, global_name(&program->entities[s])) > 1;
    name_parts(code, s, shared ? scope_of(code, &program->entities[s]) : "");
  }
}

/* Names the procedure's globals, or else its other variables. */
static void name_some(uw_code *code, const uw_procedure *procedure,
                      bool globals, uw_names *counts) {
  uint32_t temporaries = 0;
  UW_EACH (v, procedure->variables) {
    uw_variable *variable = &code->variables.items[v];
    if ((uw_variable_kind(code, v) == UW_STORAGE_GLOBAL) != globals)
      continue;
    if (variable->storage != UW_NONE)
      variable->name = uw_part_of(code, v)->name;
    variable->shown = variable->name != NULL;
    uint32_t count = variable->shown
                         ? ++*uw_names_slot(code->arena, counts, variable->name)
                         : 0;
    if (count > 1)
      variable->name = uw_format(code->arena, "%s#%u", variable->name, count);
    else if (!count && v == procedure->result)
      variable->name = "$result";
    else if (!count)
      variable->name = uw_format(code->arena, "$%u", ++temporaries);
  }
}

/* A temporary that holds a variable's value goes by the variable's name. */
static void name_copies(uw_code *code, const uw_procedure *procedure) {
  for (uint32_t i = 0; i < procedure->function->inst_count; i++)
    if (procedure->held[i] != UW_NONE && procedure->loaded[i] != UW_NONE)
      code->variables.items[procedure->held[i]].name =
          code->variables.items[procedure->loaded[i]].name;
}

void uw_name_variables(uw_builder *b) {
  uw_code *code = b->code;
  spell_members(code);
  name_objects(code);
  for (uint32_t p = 0; p < code->procedures.count; p++) {
    const uw_procedure *procedure = &code->procedures.items[p];
    const uw_function *function = procedure->function;
    uw_names counts = {0};
    /* An optimizer leaves parameters no locals to be named by. */
    for (uint32_t k = 0; k < function->param_count; k++)
      if (function->flags & UW_OPTIMIZED)
        code->variables.items[procedure->parameters[k]].name =
            function->params[k].name;
    name_some(code, procedure, true, &counts);
    name_some(code, procedure, false, &counts);
    if (b->options.cautious)
      name_copies(code, procedure);
  }
}
