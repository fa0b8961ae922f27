#include "program/library_declared.h"

#include "program/library_reader.h"

typedef struct comparison {
  uw_arena *arena;
  uw_signature signature;
  const char *fault;
} comparison;

static void expect(comparison *c, uint8_t argument, bool pointer) {
  const uw_signature *signature = &c->signature;
  if (argument == UW_NO_ARGUMENT || c->fault)
    return;
  if (argument == UW_THE_RESULT)
    c->fault = signature->has_result ? NULL : "the function has no result";
  else if (argument >= signature->count && !signature->variadic)
    c->fault =
        uw_format(c->arena, "the function has no parameter %d", argument + 1);
  else if (argument < signature->count &&
           (signature->pointers >> argument & 1) != pointer)
    c->fault = uw_format(c->arena, "parameter %d of the function is %s pointer",
                         argument + 1, pointer ? "no" : "a");
}

/* A va_list or a handle is a pointer only on some targets. */
static bool needs_pointer(const uw_effect *effect) {
  return effect->kind != UW_ESCAPES &&
         (effect->kind != UW_READS || effect->size.unit != UW_SIZE_UNKNOWN);
}

static void compare_effect(comparison *c, const uw_effect *effect) {
  if (needs_pointer(effect))
    expect(c, effect->argument, true);
  expect(c, effect->size.factors[0], false);
  expect(c, effect->size.factors[1], false);
  if (effect->length.stored)
    expect(c, effect->length.argument, true);
  if (effect->conditional && effect->trigger == UW_ON_RESULT)
    expect(c, UW_THE_RESULT, false);
}

static uw_signature signature_of(const uw_function *body) {
  uw_signature signature = {.count = (uint8_t)body->param_count,
                            .variadic = body->flags & UW_VARIADIC,
                            .has_result = true};
  for (uint32_t k = 0; k < body->param_count && k < UW_MAX_PARAMETERS; k++)
    if (body->params[k].argument & UW_ARG_POINTER)
      signature.pointers |= UINT32_C(1) << k;
  return signature;
}

/* A model of version 1 applies by its name alone, as it always has. */
const char *uw_misfit(uw_arena *arena, const uw_model *model,
                      const uw_signature *signature, const uw_function *body) {
  if (model->version < 2 ||
      (!signature && (!body || body->param_count > UW_MAX_PARAMETERS)))
    return NULL;
  comparison c = {arena, signature ? *signature : signature_of(body), NULL};
  if (model->flags & UW_FIXED_ARITY &&
      (c.signature.variadic ? c.signature.count > model->parameter_count
                            : c.signature.count != model->parameter_count))
    return uw_format(arena, "it has %d parameter%s, and the function has %d",
                     model->parameter_count,
                     model->parameter_count == 1 ? "" : "s", c.signature.count);
  for (uint32_t e = 0; e < model->effect_count; e++)
    compare_effect(&c, &model->effects[e]);
  return c.fault;
}

/* The attributes `malloc` and `alloc_size` also suit allocators that clear or
 * fill their block. Those take a count or a source, or say so in their name. */
static bool leaves_block_unwritten(const char *name,
                                   const uw_signature *signature) {
  static const char *const words[] = {"calloc", "zalloc", "zero",
                                      "clear",  "alloc0", "allocz"};
  for (size_t i = 0; i < UW_COUNT(words); i++)
    if (strcasestr(name, words[i]))
      return false;
  return signature->count == 1 && !signature->pointers;
}

static uw_effect effect_on(uw_effect_kind kind, uint32_t argument) {
  return (uw_effect){.kind = kind,
                     .argument = (uint8_t)argument,
                     .other = UW_NO_ARGUMENT,
                     .size = UW_UNKNOWN_SIZE};
}

/* The count of `access` is only an upper bound, so just the first byte is sure
 * to be read. */
static uw_effect read_by(const uw_access_rule *rule) {
  uw_effect read = effect_on(UW_READS, rule->pointer);
  if (rule->count != UINT8_MAX)
    read.guards[0] = (uw_guard){.kind = UW_GUARD_RANGE,
                                .value.argument = rule->count,
                                .range.negated = true};
  return read;
}

const uw_model *uw_declared_model(uw_arena *arena, const char *name,
                                  const uw_signature *signature) {
  bool allocates =
      signature->allocates && leaves_block_unwritten(name, signature);
  if ((!allocates && !signature->rule_count) || signature->variadic)
    return NULL;
  uw_effect *effects =
      UW_NEW(arena, uw_effect, signature->rule_count + signature->count + 1);
  uint32_t count = 0;
  uint32_t written = signature->pointers;
  if (!signature->returns_pointer)
    written &= ~signature->constants;
  for (uint32_t r = 0; r < signature->rule_count; r++) {
    effects[count++] = read_by(&signature->rules[r]);
    if (!signature->rules[r].writes && !signature->returns_pointer)
      written &= ~(UINT32_C(1) << signature->rules[r].pointer);
  }
  for (uint32_t k = 0; k < signature->count; k++) {
    if (!(signature->pointers >> k & 1))
      continue;
    effects[count] = effect_on(UW_ESCAPES, k);
    effects[count++].flags = written >> k & 1 ? UW_CLOBBERS : UW_SPARES;
  }
  if (allocates) {
    effects[count] = effect_on(UW_ALLOCATES, UW_THE_RESULT);
    effects[count].size.unit = UW_SIZE_BYTES;
    effects[count++].size.factors[0] = signature->size[0];
  }
  uw_model model = {.name = name,
                    .flags = allocates ? 0 : UW_CALLS_BACK,
                    .returns = UW_NO_ARGUMENT,
                    .result_at_most = UW_NO_ARGUMENT,
                    .effect_count = count,
                    .effects = effects};
  return uw_copy(arena, &model, sizeof model);
}
