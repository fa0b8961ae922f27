/* A model must agree with the program's own declaration of its name. The types
 * that it names are then looked up in the program's debug information.
 *
 * A type that is not there gives no false alarm: its members are not read, and
 * a write covers all the rest of the object. A built-in model treats a member
 * that another C library lacks in the same way. */
#include "program/library_fit.h"

#include "program/layouts.h"
#include "program/library_declared.h"
#include "support/hash.h"

#include <string.h>

typedef struct fitter {
  uw_arena *arena;
  const uw_program *program;
  uw_names type_index; /* into `types`, plus one */
  UW_VECTOR(uw_typed) types;
  /* The model at hand. */
  uint32_t entity;
  const uw_model *model;
  UW_VECTOR(uw_effect) effects;
  const char *fault;
} fitter;

/* Types */

static uw_typed find_type(fitter *f, const char *name) {
  uint32_t unit = f->program->entities[f->entity].unit;
  uint32_t *slot = uw_names_slot(f->arena, &f->type_index, name);
  if (!*slot) {
    UW_PUSH(f->arena, f->types, uw_type_named(f->program, unit, name));
    *slot = f->types.count;
  }
  return f->types.items[*slot - 1];
}

/* stat64 takes a struct stat64, unless the headers have renamed stat to it. */
static uw_typed type_of(fitter *f, const char *name) {
  uw_typed type = {0};
  if (strstr(f->program->entities[f->entity].name, "64"))
    type = find_type(f, uw_format(f->arena, "%s64", name));
  return type.size ? type : find_type(f, name);
}

static uw_typed member_of(fitter *f, const char *name, const char *member) {
  uw_typed type = type_of(f, name);
  if (!member || !type.size)
    return type;
  uw_typed found = uw_member_named(type, member);
  if (!found.size && type.layout->field_count && f->model->file)
    f->fault = uw_format(f->arena, "'%s' has no member '%s'", name, member);
  return found;
}

static uint32_t scalar_size(const uw_module *module, const char *type) {
  const struct {
    const char *name;
    uint32_t size;
  } sizes[] = {{"char", 1},
               {"short", 2},
               {"int", module->int_size},
               {"long", module->long_size},
               {"int32_t", 4},
               {"int64_t", 8},
               {"size_t", module->pointer_size},
               {"pointer", module->pointer_size}};
  for (size_t i = 0; i < UW_COUNT(sizes); i++)
    if (!strcmp(type ? type : "pointer", sizes[i].name))
      return sizes[i].size;
  return 0;
}

static bool fit_quantity(fitter *f, uw_quantity *value) {
  const uw_program *program = f->program;
  if (!value->stored)
    return true;
  value->bytes = scalar_size(
      program->units[program->entities[f->entity].unit].module, value->type);
  if (!value->bytes) {
    uw_typed found = member_of(f, value->type, value->member);
    value->offset = found.offset / 8;
    value->bytes = (found.offset | found.size) % 8 ? 0 : found.size / 8;
  }
  return value->bytes && value->bytes <= sizeof(int64_t);
}

/* Effects */

static uw_size bytes(uint32_t number) {
  return (uw_size){UW_SIZE_BYTES, number, {UW_NO_ARGUMENT, UW_NO_ARGUMENT}};
}

static void add_unfitted(fitter *f, uw_effect effect, bool vaguely) {
  if (effect.kind == UW_READS && !vaguely)
    return;
  effect.size = bytes(1);
  effect.size.unit = UW_SIZE_UNKNOWN;
  effect.length.stored = effect.repeats = false;
  if (effect.indirect) {
    effect.kind = UW_ESCAPES;
    effect.flags = UW_CLOBBERS;
    effect.indirect = false;
  } else if (effect.kind != UW_READS && effect.kind != UW_ESCAPES) {
    effect.kind = UW_WRITES;
    effect.other =
        effect.trigger == UW_ON_NO_LETTER ? effect.other : UW_NO_ARGUMENT;
  }
  UW_PUSH(f->arena, f->effects, effect);
}

static void add_run(fitter *f, uw_effect read, uint32_t first, uw_typed part) {
  uint32_t start = read.offset + part.offset / 8;
  for (uint32_t e = first; e < f->effects.count; e++) {
    uw_effect *run = &f->effects.items[e];
    if (run->offset + run->size.number == start) {
      run->size.number += part.size / 8;
      return;
    }
  }
  read.offset = start;
  read.size = bytes(part.size / 8);
  UW_PUSH(f->arena, f->effects, read);
}

/* To read a record is to read its members, and never its padding. Of a union
 * or an array, only the first byte is sure to be used. */
static void add_members(fitter *f, const uw_effect *read, uint32_t first,
                        uw_typed part) {
  const uw_layout *layout = part.layout;
  bool is_struct = layout && layout->field_count && !layout->is_union &&
                   part.size == 8 * layout->size;
  for (uint32_t k = 0; is_struct && k < layout->field_count; k++)
    add_members(f, read, first, uw_field_of(part, k));
  if (is_struct || !part.size || (part.offset | part.size) % 8)
    return;
  if (part.size > 64 || (layout && layout->field_count))
    part.size = 8;
  add_run(f, *read, first, part);
}

static void add_typed(fitter *f, uw_effect effect, uw_typed part) {
  uw_size *size = &effect.size;
  bool whole = size->unit == UW_SIZE_TYPED;
  bool single = size->number == 1 && size->factors[0] == UW_NO_ARGUMENT &&
                !effect.length.stored;
  if (whole && single && effect.kind == UW_READS && !(effect.flags & UW_SENT)) {
    add_members(f, &effect, f->effects.count, part);
    return;
  }
  *(effect.indirect ? &effect.step : &effect.offset) += part.offset / 8;
  if (whole) {
    size->unit = UW_SIZE_BYTES;
    size->number *= (part.offset % 8 + part.size + 7) / 8;
  }
  UW_PUSH(f->arena, f->effects, effect);
}

static void add_effect(fitter *f, uw_effect effect) {
  bool guarded = true;
  for (int g = 0; g < UW_MOST_GUARDS; g++)
    guarded &= fit_quantity(f, &effect.guards[g].value);
  bool typed = effect.member || effect.size.unit == UW_SIZE_TYPED;
  uw_typed part =
      typed ? member_of(f, effect.type, effect.member) : (uw_typed){0};
  if (!fit_quantity(f, &effect.length) || !guarded || (typed && !part.size)) {
    add_unfitted(f, effect, guarded && !effect.member && !effect.length.stored);
    return;
  }
  if (effect.repeats)
    effect.stride = type_of(f, effect.type).size / 8;
  if (typed)
    add_typed(f, effect, part);
  else
    UW_PUSH(f->arena, f->effects, effect);
}

static bool names_types(const uw_effect *effect) {
  return effect->member || effect->size.unit == UW_SIZE_TYPED ||
         effect->length.stored || effect->guards[0].value.stored ||
         effect->guards[1].value.stored;
}

static const uw_model *fit_types(fitter *f) {
  const uw_model *model = f->model;
  bool typed = false;
  for (uint32_t e = 0; e < model->effect_count; e++)
    typed |= names_types(&model->effects[e]);
  if (!typed)
    return model;
  f->effects.count = 0;
  for (uint32_t e = 0; e < model->effect_count; e++)
    add_effect(f, model->effects[e]);
  uw_model *fitted = uw_copy(f->arena, model, sizeof *model);
  fitted->effect_count = f->effects.count;
  fitted->effects =
      uw_copy(f->arena, f->effects.items, f->effects.count * sizeof(uw_effect));
  return fitted;
}

/* The program */

/* Headers define some library functions inline, to call a checked variant. */
static bool stands_in(const uw_program *program, const uw_entity *entity,
                      const uw_model *model) {
  if (!entity->function || model->overrides)
    return true;
  const uw_symbol *symbol =
      &program->units[entity->unit].module->symbols[entity->function->symbol];
  return symbol->linkage == UW_INLINE || strstr(symbol->name, ".inline");
}

/* By entity: the first declaration that has a prototype, or NULL. */
static const uw_signature **list_signatures(uw_arena *arena,
                                            const uw_program *program) {
  const uw_signature **all =
      UW_NEW(arena, const uw_signature *, program->entity_count);
  for (uint32_t u = program->unit_count; u-- > 0;) {
    const uw_module *module = program->units[u].module;
    for (uint32_t s = 0; module->signatures && s < module->symbol_count; s++)
      if (module->signatures[s].prototyped)
        all[program->units[u].entities[s]] = &module->signatures[s];
  }
  return all;
}

static bool is_kernel(const uw_program *program) {
  for (uint32_t e = 0; e < program->entity_count; e++)
    if (uw_marks_kernel(program->entities[e].name))
      return true;
  return false;
}

uw_fitting uw_fit_models(uw_arena *arena, const uw_program *program,
                         const uw_library *library) {
  uw_fitting fitting = {
      .models = UW_NEW(arena, const uw_model *, program->entity_count)};
  const uw_signature **signatures = list_signatures(arena, program);
  bool kernel = is_kernel(program);
  fitter f = {.arena = arena, .program = program};
  for (; f.entity < program->entity_count; f.entity++) {
    const uw_entity *entity = &program->entities[f.entity];
    const uw_signature *signature = signatures[f.entity];
    if (!entity->is_function)
      continue;
    f.model = (kernel ? uw_library_find_in_kernel
                      : uw_library_find)(library, entity->name);
    f.fault = NULL;
    if (f.model && stands_in(program, entity, f.model)) {
      f.fault = uw_misfit(arena, f.model, signature, entity->function);
      const uw_model *fitted = f.fault ? NULL : fit_types(&f);
      fitting.models[f.entity] = f.fault ? NULL : fitted;
    }
    if (f.fault && f.model->file)
      UW_PUSH(arena, fitting.complaints,
              uw_format(arena, "%s:%u: the model of '%s' is not used: %s",
                        f.model->file, f.model->line, f.model->name, f.fault));
    if (!fitting.models[f.entity] && !entity->function && signature)
      fitting.models[f.entity] =
          uw_declared_model(arena, entity->name, signature);
  }
  return fitting;
}
