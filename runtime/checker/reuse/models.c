#include "checker/reuse/models.h"

#include "checker/reuse/stamps.h"

UW_STAMPED(uw_effect, 312);
UW_STAMPED(uw_model, 136);

static uint64_t stamp_results(uw_results results) {
  return UW_FOLD(results.negated, results.low, results.high);
}

static uint64_t stamp_size(uw_size size) {
  return UW_FOLD(size.unit, size.number, size.factors[0], size.factors[1]);
}

static uint64_t stamp_quantity(const uw_quantity *value) {
  return UW_FOLD(value->argument, value->stored, value->sibling, value->offset,
                 value->bytes);
}

static uint64_t stamp_guard(const uw_guard *guard) {
  const char *letters = guard->letters ? guard->letters : "";
  return UW_FOLD(guard->kind, stamp_quantity(&guard->value), guard->mask,
                 stamp_results(guard->range),
                 uw_hash_bytes(letters, strlen(letters)));
}

static uint64_t stamp_effect(const uw_effect *effect) {
  return UW_FOLD(
      uw_hash_bytes(effect->passes, sizeof effect->passes), effect->kind,
      effect->argument, effect->other, effect->indirect, effect->offset,
      effect->mask, stamp_size(effect->size), effect->conditional,
      stamp_results(effect->when), effect->trigger, effect->flags, effect->step,
      stamp_quantity(&effect->length), effect->repeats,
      stamp_size(effect->count), effect->stride,
      stamp_guard(&effect->guards[0]), stamp_guard(&effect->guards[1]));
}

uint64_t uw_stamp_model(const uw_model *model) {
  if (!model)
    return 0;
  uint64_t hash =
      UW_FOLD(uw_hash_bytes(model->name, strlen(model->name)), model->flags,
              model->returns, model->result_at_most, model->exits_if,
              stamp_results(model->results), stamp_results(model->gap),
              stamp_results(model->failures), model->success, model->translates,
              model->parameter_count);
  for (uint32_t e = 0; e < model->effect_count; e++)
    hash = uw_mix(hash, stamp_effect(&model->effects[e]));
  return hash;
}
