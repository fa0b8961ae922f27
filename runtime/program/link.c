/* Symbol resolution, by C's rules.
 *
 * Of the definitions of a name, those with the strongest linkage compete. Weak,
 * common and inline ones are interchangeable, so the first stands for all.
 * Several strong ones mean that the inputs hold several programs: each module
 * then keeps its own, and a module that only declares the name gets the nearest
 * in the source tree. If none is nearest, the name stays undefined there, which
 * the analyses treat with more caution than a wrong guess. */
#include "unwritten/program.h"

#include "support/hash.h"
#include "support/vector.h"

#include <stdlib.h>
#include <string.h>

typedef struct definition {
  uint32_t unit, symbol;
  uint32_t next; /* a rival of the same linkage, plus one */
} definition;

typedef struct shared_name {
  uint32_t first, last; /* definitions, plus one */
  uint32_t undefined;   /* the entity that stands for no definition, plus one */
  uint8_t linkage;
} shared_name;

typedef struct linker {
  uw_arena scratch;
  uw_program program;
  uw_names index;
  UW_VECTOR(shared_name) names;
  UW_VECTOR(definition) definitions;
  UW_VECTOR(uw_entity) entities;
  uint32_t **own; /* by unit and symbol: its definition's entity, plus one */
  const char **paths;
  bool *has_main;
  bool alone;
} linker;

/* Tells apart modules that come from one source file. */
static uint64_t shape_of(const uw_module *module) {
  uint64_t hash = uw_mix(module->symbol_count, module->constant_count);
  for (uint32_t f = 0; f < module->function_count; f++) {
    const uw_function *function = &module->functions[f];
    for (uint32_t i = 0; i < function->inst_count; i++) {
      const uw_inst *inst = &function->insts[i];
      hash = uw_mix(hash + inst->op, (uint64_t)inst->a << 32 | inst->b);
    }
  }
  return hash;
}

static int compare_units(const void *left, const void *right) {
  const uw_unit *a = left;
  const uw_unit *b = right;
  int order = strcmp(a->module->name, b->module->name);
  if (!order)
    order = strcmp(a->module->files->directory, b->module->files->directory);
  if (order)
    return order;
  uint64_t shape_a = shape_of(a->module);
  uint64_t shape_b = shape_of(b->module);
  if (shape_a != shape_b)
    return shape_a < shape_b ? -1 : 1;
  return a->input < b->input ? -1 : 1;
}

static const uw_symbol *symbol_in(const linker *l, uint32_t unit,
                                  uint32_t symbol) {
  return &l->program.units[unit].module->symbols[symbol];
}

static shared_name *name_of(linker *l, const char *name) {
  uint32_t *slot = uw_names_slot(&l->scratch, &l->index, name);
  if (!*slot) {
    UW_PUSH(&l->scratch, l->names, (shared_name){0});
    *slot = l->names.count;
  }
  return &l->names.items[*slot - 1];
}

static void offer_definition(linker *l, uint32_t unit, uint32_t index) {
  const uw_symbol *symbol = symbol_in(l, unit, index);
  if (symbol->linkage == UW_DECLARED || symbol->linkage == UW_INTERNAL)
    return;
  if (!strcmp(symbol->name, "main"))
    l->has_main[unit] = true;
  shared_name *name = name_of(l, symbol->name);
  if (symbol->linkage <= name->linkage && symbol->linkage != UW_EXTERNAL)
    return;
  UW_PUSH(&l->scratch, l->definitions, (definition){unit, index, 0});
  if (symbol->linkage == name->linkage)
    l->definitions.items[name->last - 1].next = l->definitions.count;
  else
    name->first = l->definitions.count;
  name->last = l->definitions.count;
  name->linkage = symbol->linkage;
}

static uint32_t add_entity(linker *l, uint32_t unit, const uw_symbol *symbol) {
  UW_PUSH(&l->scratch, l->entities,
          (uw_entity){.name = symbol->name,
                      .unit = unit,
                      .is_function = symbol->kind == UW_FUNCTION});
  return l->entities.count;
}

/* The entity of a unit's own definition of a symbol. */
static uint32_t defined_entity(linker *l, uint32_t unit, uint32_t index) {
  const uw_module *module = l->program.units[unit].module;
  const uw_symbol *symbol = &module->symbols[index];
  bool exported =
      symbol->linkage != UW_INTERNAL && symbol->linkage != UW_INLINE;
  for (uint32_t hops = 0;
       symbol->kind == UW_ALIAS && symbol->index != UW_NONE &&
       hops < module->symbol_count;
       hops++) {
    index = symbol->index;
    symbol = &module->symbols[index];
  }
  uint32_t *own = &l->own[unit][index];
  if (!*own) {
    *own = add_entity(l, unit, symbol);
    if (symbol->index != UW_NONE && symbol->kind == UW_FUNCTION)
      UW_LAST(l->entities).function = &module->functions[symbol->index];
    if (symbol->index != UW_NONE && symbol->kind == UW_GLOBAL)
      UW_LAST(l->entities).global = &module->globals[symbol->index];
  }
  l->entities.items[*own - 1].exported |= exported;
  return *own - 1;
}

/* How many leading folders two paths share. */
static int shared_folders(const char *a, const char *b) {
  int folders = 0;
  for (; *a && *a == *b; a++, b++)
    folders += *a == '/';
  return folders;
}

/* Which of several strong definitions `unit` means, or NULL if it is unclear.
 */
static const definition *nearest(const linker *l, const shared_name *name,
                                 uint32_t unit) {
  const definition *best = NULL;
  int best_score = 0;
  bool tied = false;
  for (uint32_t d = name->first; d; d = l->definitions.items[d - 1].next) {
    const definition *rival = &l->definitions.items[d - 1];
    if (l->has_main[unit] && l->has_main[rival->unit])
      continue;
    int score = shared_folders(l->paths[unit], l->paths[rival->unit]);
    if (!best || score > best_score) {
      best = rival;
      best_score = score;
      tied = false;
    } else if (score == best_score) {
      tied |= strcmp(l->paths[best->unit], l->paths[rival->unit]) != 0;
    }
  }
  return tied ? NULL : best;
}

static uint32_t undefined_entity(linker *l, uint32_t unit,
                                 const uw_symbol *symbol, shared_name *name) {
  if (!name->undefined) {
    name->undefined = add_entity(l, unit, symbol);
    UW_LAST(l->entities).exported = true;
  }
  return name->undefined - 1;
}

static uint32_t resolve(linker *l, uint32_t unit, uint32_t index) {
  const uw_symbol *symbol = symbol_in(l, unit, index);
  if (symbol->linkage == UW_INTERNAL || symbol->linkage == UW_EXTERNAL)
    return defined_entity(l, unit, index);
  shared_name *name = name_of(l, symbol->name);
  if (l->alone && symbol->linkage == UW_WEAK && symbol->kind == UW_FUNCTION) {
    defined_entity(l, unit, index);
    return undefined_entity(l, unit, symbol, name);
  }
  const definition *chosen = NULL;
  if (name->first && name->linkage != UW_EXTERNAL)
    chosen = &l->definitions.items[name->first - 1];
  else if (name->first)
    chosen = nearest(l, name, unit);
  if (chosen)
    return defined_entity(l, chosen->unit, chosen->symbol);
  if (symbol->linkage != UW_DECLARED)
    return defined_entity(l, unit, index);
  return undefined_entity(l, unit, symbol, name);
}

static void add_units(linker *l, uw_module *const *modules, uint32_t count) {
  uw_program *program = &l->program;
  program->unit_count = count;
  program->units = UW_NEW(&program->arena, uw_unit, count);
  for (uint32_t u = 0; u < count; u++)
    program->units[u] =
        (uw_unit){modules[u], u,
                  UW_NEW(&program->arena, uint32_t, modules[u]->symbol_count)};
  qsort(program->units, count, sizeof *program->units, compare_units);

  l->own = UW_NEW(&l->scratch, uint32_t *, count);
  l->paths = UW_NEW(&l->scratch, const char *, count);
  l->has_main = UW_NEW(&l->scratch, bool, count);
  for (uint32_t u = 0; u < count; u++) {
    const uw_module *module = program->units[u].module;
    const uw_file *file = module->files;
    l->own[u] = UW_NEW(&l->scratch, uint32_t, module->symbol_count);
    l->paths[u] = file->name[0] == '/' ? file->name
                                       : uw_format(&l->scratch, "%s/%s",
                                                   file->directory, file->name);
    for (uint32_t s = 0; s < module->symbol_count; s++)
      offer_definition(l, u, s);
  }
}

static uw_program *link_modules(linker *l, uw_module *const *modules,
                                uint32_t count) {
  uw_program *program = &l->program;
  program->arena.escape = l->scratch.escape;
  if (setjmp(*l->scratch.escape))
    return NULL;
  add_units(l, modules, count);
  for (uint32_t u = 0; u < count; u++)
    for (uint32_t s = 0; s < program->units[u].module->symbol_count; s++)
      program->units[u].entities[s] = resolve(l, u, s);
  program->entity_count = l->entities.count;
  program->entities = uw_copy(&program->arena, l->entities.items,
                              l->entities.count * sizeof(uw_entity));
  uw_program *result = UW_NEW(&program->arena, uw_program, 1);
  *result = *program;
  result->arena.escape = NULL;
  return result;
}

static uw_program *link_program(uw_module *const *modules, size_t count,
                                bool alone, uw_error *error) {
  jmp_buf escape;
  linker l = {.scratch.escape = &escape, .alone = alone};
  uw_program *program = link_modules(&l, modules, (uint32_t)count);
  uw_arena_free(&l.scratch);
  if (!program) {
    uw_arena_free(&l.program.arena);
    uw_fail(error, "out of memory while linking %zu files", count);
  }
  return program;
}

uw_program *uw_link(uw_module *const *modules, size_t count, uw_error *error) {
  return link_program(modules, count, false, error);
}

uw_program *uw_link_alone(uw_module *module, uw_error *error) {
  return link_program(&module, 1, true, error);
}

void uw_program_free(uw_program *program) {
  if (program) {
    uw_arena arena = program->arena;
    uw_arena_free(&arena);
  }
}
