#include "supergraph/objects/actions.h"

#include "program/operands.h"
#include "supergraph/objects/arguments.h"
#include "support/numbers.h"

/* How many records of an array get actions: all of a short one, and the first
 * few of one whose length is not known. */
enum {
  MOST_RECORDS = 8,
  FIRST_RECORDS = 4,
  IOCTL_SIZE_SHIFT = 16,
  IOCTL_SIZE_MASK = 0x3fff
};

typedef struct lister {
  const uw_body *body;
  uint32_t call;
  uw_actions *actions;
  const uw_model *model;
  bool chosen; /* a guarded effect surely takes place */
} lister;

uw_ref uw_call_operand(const uw_body *body, uint32_t call, uint32_t argument) {
  const uw_inst *inst = &body->function->insts[call];
  if (argument == UW_THE_RESULT)
    return uw_make_ref(UW_REF_INST, call);
  return argument < uw_pair_count(inst) && argument != UW_NO_ARGUMENT
             ? uw_argument(body->function, inst, argument)
             : UW_REF_UNKNOWN;
}

static uw_ref operand(const lister *l, uint32_t argument) {
  return uw_call_operand(l->body, l->call, argument);
}

static void add(const lister *l, const uw_action *action) {
  if (uw_kind_of(action->address) != UW_REF_UNKNOWN &&
      uw_kind_of(action->address) != UW_REF_SMALL &&
      l->actions->count < UW_MOST_ACTIONS)
    l->actions->items[l->actions->count++] = *action;
}

static int64_t bytes_of_unit(const uw_module *module, int unit) {
  switch (unit) {
  case UW_SIZE_POINTERS:
  case UW_SIZE_LIST:
    return module->pointer_size;
  case UW_SIZE_LONGS:
    return module->long_size;
  case UW_SIZE_INTS:
    return module->int_size;
  default:
    return 1;
  }
}

static void set_size(uw_action *action, int64_t bytes) {
  action->number = bytes;
  action->factors[0] = action->factors[1] = UW_REF_UNKNOWN;
  action->length = UW_NO_LENGTH;
  action->sized = true;
}

static uw_action on_argument(const lister *l, uw_action_kind kind,
                             uint32_t argument, uw_size size) {
  uw_action action = {
      .kind = kind,
      .argument = (uint8_t)uw_min(argument, UW_NO_ARGUMENT),
      .address = operand(l, argument),
      .string = size.unit == UW_SIZE_STRING || size.unit == UW_SIZE_LIST,
      .vague = size.unit >= UW_SIZE_STRING,
      .call = l->call,
      .number = uw_max(size.number, 1) *
                bytes_of_unit(l->body->unit->module, size.unit)};
  action.sized = !action.vague || (action.string && size.number > 1);
  for (int f = 0; f < 2; f++)
    if (size.factors[f] != UW_NO_ARGUMENT && size.unit < UW_SIZE_UNKNOWN) {
      action.factors[f] = operand(l, size.factors[f]);
      action.sized |= !f || !size.factors[0];
      action.sized &= action.factors[f] != UW_REF_UNKNOWN;
    }
  action.vague |= !action.sized;
  return action;
}

static void add_vaguely(const lister *l, uw_action_kind kind, uint32_t argument,
                        int unit) {
  uw_action action = on_argument(
      l, kind, argument, (uw_size){unit, 1, {UW_NO_ARGUMENT, UW_NO_ARGUMENT}});
  add(l, &action);
}

const char *uw_literal_at(const uw_body *body, uw_ref ref) {
  uint32_t entity = uw_entity_of(body->unit, ref);
  const uw_global *global =
      entity == UW_NONE ? NULL : body->calls->program->entities[entity].global;
  return global && !body->unit->module->constants[uw_index_of(ref)].value
             ? global->text
             : NULL;
}

/* Formats */

/* A format that is not known may scan into any argument, or have a %n. */
static void add_unknown_format(const lister *l, uint32_t first, bool scans) {
  uint32_t given = uw_pair_count(&l->body->function->insts[l->call]);
  for (uint32_t k = first; k < given; k++)
    if (scans || uw_is_scalar_variable(l->body, operand(l, k)))
      add_vaguely(l, UW_ACT_WRITE, k, UW_SIZE_STRING);
}

static void add_conversion(const lister *l, const uw_effect *format,
                           uint32_t first, const uw_conversion *c) {
  bool scans = format->kind == UW_SCANS;
  uw_action action =
      on_argument(l, c->action == UW_READS_TARGET ? UW_ACT_READ : UW_ACT_WRITE,
                  first + c->argument, c->size);
  if (c->precision != UW_NONE) {
    action.factors[0] = operand(l, first + c->precision);
    action.sized = action.limited = action.factors[0] != UW_REF_UNKNOWN;
  }
  action.conditional = scans && (c->needs || c->by_chance);
  action.trigger = c->by_chance ? UW_ON_CHANCE : UW_ON_RESULT;
  action.when = (uw_results){c->needs, INT64_MAX, false};
  if (scans)
    l->actions->most_scanned = uw_max(l->actions->most_scanned, c->needs);
  if (!c->by_chance && uw_failure_is_asked(l->body, l->call))
    action.conditional = false;
  add(l, &action);
}

/* "%s" and "%c" match whatever comes. */
static bool takes_anything_first(const char *format) {
  format += strspn(format, " \t\n");
  if (*format++ != '%')
    return false;
  format += strspn(format, "0123456789");
  return *format == 's' || *format == 'c';
}

static void add_format(const lister *l, const uw_effect *format) {
  const char *text = uw_format_at(l->body, operand(l, format->argument));
  bool scans = format->kind == UW_SCANS;
  l->actions->never_zero = scans && text && !(format->flags & UW_PYTHON) &&
                           takes_anything_first(text);
  bool python = format->flags & UW_PYTHON;
  uint32_t first = python ? l->model->parameter_count : format->argument + 1U;
  uw_conversion conversions[UW_MOST_ACTIONS];
  int count = -1;
  if (text)
    count = python ? uw_parse_python_format(text, conversions, UW_MOST_ACTIONS)
                   : uw_parse_format(text, scans, conversions, UW_MOST_ACTIONS);
  else
    add_vaguely(l, UW_ACT_READ, format->argument, UW_SIZE_STRING);
  if (count < 0)
    add_unknown_format(l, first, scans);
  else if (scans)
    l->actions->most_scanned = python;
  for (int c = 0; c < count; c++)
    if (conversions[c].action != UW_TAKES_VALUE)
      add_conversion(l, format, first, &conversions[c]);
}

/* Other effects */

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
  set_size(&pointer, l->body->unit->module->pointer_size);
  pointer.vague = false;
  if (action.indirect)
    add(l, &pointer);
  add(l, &action);
}

static void add_keep(const lister *l, uw_action action, bool spares) {
  action.kind = UW_ACT_WRITE;
  action.vague = action.beyond = true;
  action.sized = false;
  action.indirect = 0;
  action.offset = 0;
  if (!spares)
    add(l, &action);
  action.kind = UW_ACT_KEEP;
  action.conditional = false;
  add(l, &action);
}

/* How many records get actions of their own. A write that would leave some out
 * gets none, and must cover them in another way. */
static int64_t count_records(const lister *l, const uw_action *action,
                             uw_size count) {
  uw_action all = on_argument(l, action->kind, action->argument, count);
  int64_t number = 0;
  bool known = (action->effect->repeats || !action->effect->length.stored) &&
               uw_fixed_size(l->body, &all, &number);
  if (action->kind != UW_ACT_READ && !(known && number <= MOST_RECORDS))
    return -1;
  return known ? uw_min(number, MOST_RECORDS) : FIRST_RECORDS;
}

static void add_records(const lister *l, uw_action action) {
  const uw_effect *effect = action.effect;
  int64_t count = count_records(l, &action, effect->count);
  if (count < 0 && action.indirect) {
    add_keep(l, action, true);
  } else if (count < 0) {
    uw_action all =
        on_argument(l, UW_ACT_WRITE, action.argument, effect->count);
    all.number *= effect->stride;
    add(l, &all);
  }
  for (; action.element < count; action.element++) {
    add(l, &action);
    if (action.indirect)
      action.steps[0] += (int32_t)effect->stride;
    else
      action.offset += effect->stride;
  }
}

/* An iovec is a pointer and a length of the same width. */
static void add_buffers(const lister *l, uw_action action) {
  uw_size vector = action.effect->size;
  vector.unit = UW_SIZE_BYTES;
  int64_t count = count_records(l, &action, vector);
  if (count < 0) {
    add_keep(l, action, true);
    return;
  }
  bool reads = action.kind == UW_ACT_READ;
  set_size(&action, 1);
  action.length = reads ? UW_VECTOR_LENGTH : UW_NO_LENGTH;
  action.sized = reads;
  action.vague = !reads;
  action.steps[action.indirect++] = (int32_t)action.offset;
  action.offset = 0;
  for (; action.element < count; action.element++) {
    add(l, &action);
    action.steps[action.indirect - 1] +=
        2 * l->body->unit->module->pointer_size;
  }
}

/* A read has the length that is stored when it happens. A write is as long as
 * the room that the caller gave, where that is plain to see. */
static void take_length(const lister *l, uw_action *action) {
  const uw_quantity *length = &action->effect->length;
  int64_t room = 0;
  if (action->kind == UW_ACT_READ) {
    action->length = UW_STORED_LENGTH;
    action->sized = true;
    return;
  }
  action->sized =
      !length->offset &&
      uw_only_number_at(l->body, operand(l, length->argument), &room) &&
      room > 0;
  action->number = uw_near_product(action->number, uw_max(room, 1));
  action->vague |= !action->sized;
}

static bool take_encoded_size(const lister *l, uw_action *action) {
  const uw_module *module = l->body->unit->module;
  int64_t request = 0;
  if (!module->generic_ioctls ||
      !uw_number_of(module, operand(l, action->effect->size.factors[0]),
                    &request))
    return false;
  set_size(action,
           (int64_t)((uint64_t)request >> IOCTL_SIZE_SHIFT & IOCTL_SIZE_MASK));
  action->vague = false;
  return action->number;
}

/* A write may copy a string, which leaves a tail, or give a pointer into an
 * array, through which the caller may go on to write. */
static void take_source(const lister *l, uw_action *action) {
  const uw_effect *effect = action->effect;
  if (!action->string) {
    if (uw_is_stored_through(l->body, l->call, action->address))
      add_vaguely(l, UW_ACT_WRITE, effect->other, UW_SIZE_STRING);
    return;
  }
  int64_t limit = UW_FAR;
  int64_t room = uw_room_with_tail(l->body, l->call, action->address);
  const char *literal = uw_literal_at(l->body, action->source);
  if (action->sized && !uw_fixed_size(l->body, action, &limit))
    return;
  room = uw_min(room, limit);
  if (room > 1)
    set_size(action,
             literal ? uw_min((int64_t)strlen(literal) + 1, room) : room - 1);
}

static uw_action action_for(const lister *l, const uw_effect *effect) {
  static const uint8_t kinds[] = {[UW_READS] = UW_ACT_READ,
                                  [UW_WRITES] = UW_ACT_WRITE,
                                  [UW_ZEROES] = UW_ACT_FILL,
                                  [UW_FILLS] = UW_ACT_FILL,
                                  [UW_COPIES] = UW_ACT_COPY,
                                  [UW_ALLOCATES] = UW_ACT_ALLOCATE,
                                  [UW_ALLOCATES_ZEROED] = UW_ACT_FILL,
                                  [UW_REALLOCATES] = UW_ACT_RESIZE,
                                  [UW_FREES] = UW_ACT_RELEASE,
                                  [UW_ESCAPES] = UW_ACT_KEEP};
  uw_action action =
      on_argument(l, kinds[effect->kind], effect->argument, effect->size);
  action.effect = effect;
  action.indirect = effect->indirect;
  action.steps[0] = (int32_t)effect->step;
  action.offset = effect->offset;
  action.conditional = effect->conditional;
  action.trigger = effect->trigger;
  action.when = effect->when;
  action.mask = effect->mask;
  action.sent = effect->flags & UW_SENT;
  action.source = effect->kind == UW_ZEROES ? uw_make_ref(UW_REF_SMALL, 0)
                                            : operand(l, effect->other);
  if (effect->trigger == UW_ON_CHANCE)
    action.when = (uw_results){INT64_MIN, INT64_MAX, false};
  if (action.conditional && uw_failure_is_asked(l->body, l->call))
    action.conditional = false;
  return action;
}

/* Where a guard is in doubt, so that only a guess could settle it, a write
 * takes place and a read or an allocation of unwritten bytes does not. */
static bool takes_place(lister *l, const uw_effect *effect) {
  if (!effect->guards[0].kind)
    return true;
  if (effect->guards[0].kind == UW_GUARD_OTHERWISE)
    return !l->chosen;
  uw_answer_of_guards answer = uw_try_guards(l->body, l->call, effect);
  bool sure = answer == UW_GUARDS_HOLD;
  if (effect->size.unit == UW_SIZE_ENCODED)
    sure &= l->body->unit->module->generic_ioctls;
  l->chosen |= sure;
  if (effect->kind == UW_READS)
    return sure || answer == UW_GUARDS_ON_PATH;
  if (effect->kind == UW_ALLOCATES || effect->kind == UW_REALLOCATES)
    return sure;
  return answer != UW_GUARDS_FAIL;
}

static void add_effect(const lister *l, const uw_effect *effect) {
  uw_action action = action_for(l, effect);
  if (effect->length.stored)
    take_length(l, &action);
  if (effect->size.unit == UW_SIZE_ENCODED && !take_encoded_size(l, &action))
    return;
  if (effect->kind == UW_WRITES && action.source &&
      effect->trigger != UW_ON_NO_LETTER)
    take_source(l, &action);
  if (effect->kind >= UW_ALLOCATES && effect->kind <= UW_REALLOCATES)
    add_allocation(l, effect, action);
  else if (effect->flags & (UW_CLOBBERS | UW_SPARES))
    add_keep(l, action, effect->flags & UW_SPARES);
  else if (effect->size.unit == UW_SIZE_VECTOR)
    add_buffers(l, action);
  else if (effect->repeats)
    add_records(l, action);
  else
    add(l, &action);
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
  lister l = {body, inst, actions, model, false};
  uw_action action = {.argument = UW_NO_ARGUMENT, .sized = true, .number = 1};
  actions->count = 0;
  actions->most_scanned = -1;
  actions->never_zero = false;
  if (at->op == UW_COPY || at->op == UW_FILL || at->op == UW_ALLOCA) {
    bool allocates = at->op == UW_ALLOCA;
    action.kind = at->op == UW_COPY ? UW_ACT_COPY : UW_ACT_FILL;
    action.kind = allocates ? UW_ACT_ALLOCATE : action.kind;
    action.address = allocates ? uw_make_ref(UW_REF_INST, inst) : at->a;
    action.source = allocates ? UW_REF_UNKNOWN : at->b;
    action.factors[0] = allocates ? at->a : at->c;
    action.sized = action.factors[0] != UW_REF_UNKNOWN;
    action.vague = !action.sized;
    add(&l, &action);
  }
  if (!model)
    return;
  uw_callees callees = uw_callees_of(body, inst);
  for (const uw_effect *effect = model->effects;
       effect < model->effects + model->effect_count; effect++) {
    if (effect->kind == UW_CALLS || !takes_place(&l, effect))
      continue;
    if (effect->kind == UW_PRINTS || effect->kind == UW_SCANS)
      add_format(&l, effect);
    else if (!is_passed_on(&callees, effect))
      add_effect(&l, effect);
  }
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
  return action->sized && !action->length;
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
  callees.open = callees.model->flags & UW_CALLS_BACK;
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
  if (k >= uw_given_count(body, call, callees))
    return UW_REF_UNKNOWN;
  return callees->callback
             ? uw_call_operand(body, call, callees->callback->passes[k])
             : uw_argument(body->function, &body->function->insts[call], k);
}
