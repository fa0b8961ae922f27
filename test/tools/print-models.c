/* Prints, as JSON, the built-in models of the symbols on standard input. */
#include "unwritten/library.h"

#include <jansson.h>
#include <stdio.h>

/* Whatever is done to its buffers, a vector itself is only read. */
static json_t *describe_effect(const uw_effect *effect) {
  static const char *const kinds[] = {[UW_READS] = "reads",
                                      [UW_WRITES] = "writes",
                                      [UW_ZEROES] = "writes",
                                      [UW_FILLS] = "writes",
                                      [UW_COPIES] = "writes",
                                      [UW_ALLOCATES] = "allocates",
                                      [UW_ALLOCATES_ZEROED] = "allocates",
                                      [UW_REALLOCATES] = "allocates",
                                      [UW_FREES] = "frees",
                                      [UW_ESCAPES] = "keeps",
                                      [UW_PRINTS] = "prints",
                                      [UW_SCANS] = "scans",
                                      [UW_CALLS] = "calls"};
  return json_pack("{ss si si s[ii] s[iiii]}", "kind",
                   effect->size.unit == UW_SIZE_VECTOR ? "reads"
                                                       : kinds[effect->kind],
                   "argument", effect->argument, "other", effect->other,
                   "factors", effect->size.factors[0], effect->size.factors[1],
                   "passes", effect->passes[0], effect->passes[1],
                   effect->passes[2], effect->passes[3]);
}

static json_t *describe(const uw_model *model) {
  json_t *effects = json_array();
  for (uint32_t i = 0; i < model->effect_count; i++)
    json_array_append_new(effects, describe_effect(&model->effects[i]));
  return json_pack("{si sb sb si si so}", "parameters", model->parameter_count,
                   "fixed", model->flags & UW_FIXED_ARITY, "never_returns",
                   model->flags & UW_NEVER_RETURNS, "returns", model->returns,
                   "at_most", model->result_at_most, "effects", effects);
}

int main(void) {
  uw_error error;
  uw_library *library = uw_library_new(&error);
  if (!library) {
    fprintf(stderr, "%s\n", error.message);
    return 1;
  }
  json_t *models = json_object();
  char symbol[256];
  while (scanf("%255s", symbol) == 1) {
    const uw_model *model = uw_library_find(library, symbol);
    if (model)
      json_object_set_new(models, symbol, describe(model));
  }
  int status = json_dumpf(models, stdout, 0);
  json_decref(models);
  uw_library_free(library);
  return status != 0;
}
