#include "supergraph/objects/actions.h"

#include "program/operands.h"
#include "support/numbers.h"

typedef struct lister {
  const uw_body *body;
  uint32_t call;
  uw_actions *actions;
} lister;

static uw_ref operand(const lister *l, uint32_t argument) {
  const uw_inst *call = &l->body->function->insts[l->call];
  if (argument == UW_THE_RESULT)
    return uw_make_ref(UW_REF_INST, l->call);
  return argument < uw_pair_count(call) && argument != UW_NO_ARGUMENT
             ? uw_argument(l->body->function, call, argument)
             : UW_REF_UNKNOWN;
}

static void add(const lister *l, uw_action action) {
  if (uw_kind_of(action.address) != UW_REF_UNKNOWN &&
      uw_kind_of(action.address) != UW_REF_SMALL &&
      l->actions->count < UW_MOST_ACTIONS)
    l->actions->items[l->actions->count++] = action;
}

static uw_action on_argument(const lister *l, uw_action_kind kind,
                             uint32_t argument, uw_size size) {
  const uw_module *module = l->body->unit->module;
  uw_action action = {.kind = kind,
                      .argument = (uint8_t)uw_min(argument, UW_NO_ARGUMENT),
                      .address = operand(l, argument),
                      .string = size.unit == UW_SIZE_STRING,
                      .vague = size.unit >= UW_SIZE_STRING,
                      .number = uw_max(size.number, 1)};
  if (size.unit == UW_SIZE_POINTERS || size.unit == UW_SIZE_LONGS)
    action.number *=
        size.unit == UW_SIZE_LONGS ? module->long_size : module->pointer_size;
  action.sized = !action.vague || (action.string && size.number > 1);
  for (int f = 0; f < 2; f++)
    if (size.factors[f] != UW_NO_ARGUMENT && size.unit != UW_SIZE_UNKNOWN) {
      action.factors[f] = operand(l, size.factors[f]);
      action.sized |= !f || !size.factors[0];
      action.sized &= action.factors[f] != UW_REF_UNKNOWN;
    }
  action.vague |= !action.sized;
  return action;
}

const char *uw_literal_at(const uw_body *body, uw_ref ref) {
  uint32_t entity = uw_entity_of(body->unit, ref);
  const uw_global *global =
      entity == UW_NONE ? NULL : body->calls->program->entities[entity].global;
  return global && !body->unit->module->constants[uw_index_of(ref)].value
             ? global->text
             : NULL;
}

static void add_format(const lister *l, const uw_effect *format) {
  const uw_size string = {UW_SIZE_STRING, 1, {UW_NO_ARGUMENT, UW_NO_ARGUMENT}};
  const char *text = uw_literal_at(l->body, operand(l, format->argument));
  bool scans = format->kind == UW_SCANS;
  uw_conversion conversions[UW_MOST_ACTIONS];
  int count =
      text ? uw_parse_format(text, scans, conversions, UW_MOST_ACTIONS) : -1;
  uint32_t given = uw_pair_count(&l->body->function->insts[l->call]);
  if (!text)
    add(l, on_argument(l, UW_ACT_READ, format->argument, string));
  for (uint32_t k = format->argument + 1U; scans && count < 0 && k < given; k++)
    add(l, on_argument(l, UW_ACT_WRITE, k, string));
  if (scans && count >= 0)
    l->actions->most_scanned = 0;
  for (const uw_conversion *c = conversions; c < conversions + count; c++) {
    if (c->action == UW_TAKES_VALUE)
      continue;
    uw_action action = on_argument(
        l, c->action == UW_READS_TARGET ? UW_ACT_READ : UW_ACT_WRITE,
        format->argument + 1 + c->argument, c->size);
    action.conditional = scans && c->needs;
    action.when = (uw_results){c->needs, INT64_MAX, false};
    if (scans)
      l->actions->most_scanned = uw_max(l->actions->most_scanned, c->needs);
    add(l, action);
  }
}

static void add_allocation(const lister *l, const uw_effect *effect,
                           uw_action action) {
  uw_action pointer = action;
  action.indirect = effect->argument != UW_THE_RESULT;
  if (effect->kind == UW_ALLOCATES_ZEROED) {
    action.kind = UW_ACT_FILL;
    action.source = uw_make_ref(UW_REF_SMALL, 0);
    action.sized = false;
    action.vague = true;
  }
  pointer.kind = UW_ACT_WRITE;
  pointer.number = l->body->unit->module->pointer_size;
  pointer.factors[0] = pointer.factors[1] = UW_REF_UNKNOWN;
  pointer.sized = true;
  pointer.vague = false;
  if (action.indirect)
    add(l, pointer);
  add(l, action);
}

static void add_effect(const lister *l, const uw_effect *effect) {
  static const uint8_t kinds[] = {
      [UW_READS] = UW_ACT_READ,         [UW_WRITES] = UW_ACT_WRITE,
      [UW_ZEROES] = UW_ACT_FILL,        [UW_FILLS] = UW_ACT_FILL,
      [UW_COPIES] = UW_ACT_COPY,        [UW_ALLOCATES] = UW_ACT_ALLOCATE,
      [UW_REALLOCATES] = UW_ACT_RESIZE, [UW_FREES] = UW_ACT_RELEASE,
      [UW_ESCAPES] = UW_ACT_KEEP};
  uw_action action =
      on_argument(l, kinds[effect->kind], effect->argument, effect->size);
  action.indirect = effect->indirect;
  action.offset = effect->offset;
  action.conditional = effect->conditional;
  action.when = effect->when;
  action.mask = effect->mask;
  action.source = effect->kind == UW_ZEROES ? uw_make_ref(UW_REF_SMALL, 0)
                                            : operand(l, effect->other);
  if (effect->kind >= UW_ALLOCATES && effect->kind <= UW_REALLOCATES)
    add_allocation(l, effect, action);
  else
    add(l, action);
}

/* What the library does to an argument that it passes on, the callback shows.
 */
static bool is_passed_on(const uw_callees *callees, const uw_effect *effect) {
  return callees->callback && callees->count && !callees->open &&
         memchr(callees->callback->passes, effect->argument,
                sizeof effect->passes);
}

void uw_list_actions(const uw_body *body, uint32_t inst, const uw_model *model,
                     uw_actions *actions) {
  const uw_inst *at = &body->function->insts[inst];
  lister l = {body, inst, actions};
  uw_action action = {.argument = UW_NO_ARGUMENT, .sized = true, .number = 1};
  actions->count = 0;
  actions->most_scanned = -1;
  if (at->op == UW_COPY || at->op == UW_FILL || at->op == UW_ALLOCA) {
    bool allocates = at->op == UW_ALLOCA;
    action.kind = at->op == UW_COPY ? UW_ACT_COPY : UW_ACT_FILL;
    action.kind = allocates ? UW_ACT_ALLOCATE : action.kind;
    action.address = allocates ? uw_make_ref(UW_REF_INST, inst) : at->a;
    action.source = allocates ? UW_REF_UNKNOWN : at->b;
    action.factors[0] = allocates ? at->a : at->c;
    action.sized = action.factors[0] != UW_REF_UNKNOWN;
    action.vague = !action.sized;
    add(&l, action);
  }
  if (!model)
    return;
  uw_callees callees = uw_callees_of(body, inst);
  for (const uw_effect *effect = model->effects;
       effect < model->effects + model->effect_count; effect++)
    if (effect->kind == UW_PRINTS || effect->kind == UW_SCANS)
      add_format(&l, effect);
    else if (effect->kind != UW_CALLS && !is_passed_on(&callees, effect))
      add_effect(&l, effect);
}

bool uw_fixed_size(const uw_body *body, const uw_action *action,
                   int64_t *size) {
  *size = action->number;
  for (int f = 0; f < 2; f++) {
    int64_t factor = 1;
    if (action->factors[f] &&
        (!uw_number_of(body->unit->module, action->factors[f], &factor) ||
         factor < 0))
      return false;
    *size = uw_near_product(*size, factor);
  }
  return action->sized;
}

static void take_targets(uw_callees *callees, const uw_targets *targets) {
  callees->count = targets ? targets->count : 0;
  callees->entities = targets ? targets->entities : NULL;
  callees->open = !targets || targets->open;
}

uw_callees uw_callees_of(const uw_body *body, uint32_t call) {
  uw_site site = {body->entity, call};
  uw_callees callees = {.only = uw_callee_at(body->calls, site), .count = 1};
  if (callees.only == UW_NONE) {
    take_targets(&callees, uw_targets_at(body->calls, site));
    return callees;
  }
  callees.model = body->calls->nodes[callees.only].model;
  if (!callees.model) {
    callees.count = body->calls->program->entities[callees.only].function != 0;
    callees.open = !callees.count;
    return callees;
  }
  callees.count = 0;
  for (uint32_t e = 0; e < callees.model->effect_count; e++)
    if (callees.model->effects[e].kind == UW_CALLS)
      callees.callback = &callees.model->effects[e];
  if (callees.callback)
    take_targets(&callees, uw_callbacks_at(body->calls, site));
  return callees;
}

uint32_t uw_given_count(const uw_body *body, uint32_t call,
                        const uw_callees *callees) {
  if (callees->model)
    return callees->callback ? UW_COUNT(callees->callback->passes) : 0;
  return uw_pair_count(&body->function->insts[call]);
}

uw_ref uw_given(const uw_body *body, uint32_t call, const uw_callees *callees,
                uint32_t k) {
  lister l = {body, call, NULL};
  if (k >= uw_given_count(body, call, callees))
    return UW_REF_UNKNOWN;
  return callees->callback
             ? operand(&l, callees->callback->passes[k])
             : uw_argument(body->function, &body->function->insts[call], k);
}
