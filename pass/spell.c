#include "spell.h"

#include "condition.h"
#include "place.h"
#include "support/try.h"

#include <stdlib.h>
#include <string.h>

/* The part of what `address` points at that the request asks for. */
static uw_path pointee(uw_search *search, LLVMValueRef address,
                       const uw_spelling *request) {
  uw_path path = uw_place_of(search, address);
  if (request->bit_size || path.offset) {
    path.offset = (int64_t)(path.offset + request->bit_offset);
    uw_path_narrow(search, &path, request->bit_size ? request->bit_size : 8);
  } else if (path.form == UW_PATH_ELEMENT && !path.variable && !path.number) {
    /* An array that has decayed stands for all of itself. */
    path.form = UW_PATH_OBJECT;
  }
  return path;
}

static LLVMValueRef argument_of(const uw_step *step, uint32_t index) {
  bool exists = step && index < (uint32_t)LLVMGetNumOperands(step->value);
  return exists ? LLVMGetOperand(step->value, index) : NULL;
}

static uw_path loaded(uw_search *search, const uw_step *step,
                      const uw_spelling *request) {
  if (step->opcode == LLVMLoad)
    return uw_place_read(search, step->value, request->bit_offset,
                         request->bit_size);
  if (step->opcode == LLVMAtomicRMW || step->opcode == LLVMAtomicCmpXchg)
    return pointee(search, LLVMGetOperand(step->value, 0), request);
  return (uw_path){0};
}

static const char *answer(LLVMModuleRef ir, const uw_body *body,
                          const uw_spelling *request) {
  uw_search search = uw_search_in(body);
  const uw_step *step = request->source < body->steps.count
                            ? &body->steps.items[request->source]
                            : NULL;
  LLVMValueRef argument = argument_of(step, request->index);
  uw_path path = {0};
  switch (request->what) {
  case UW_SPELL_LOAD:
    if (step)
      path = loaded(&search, step, request);
    break;
  case UW_SPELL_ARGUMENT:
    if (argument)
      path = pointee(&search, argument, request);
    break;
  case UW_SPELL_VALUE:
    return argument ? uw_value_text(&search, argument) : NULL;
  case UW_SPELL_PARAM:
    if (request->index < LLVMCountParams(body->function))
      path = pointee(&search, LLVMGetParam(body->function, request->index),
                     request);
    break;
  case UW_SPELL_LOCAL:
    if (step)
      path = pointee(&search, step->value, request);
    break;
  case UW_SPELL_CONDITION:
    return step ? uw_condition_text(&search, step->value, request) : NULL;
  case UW_SPELL_RESULT: {
    uw_ir_node type = uw_plain_type(body->node.type);
    return uw_typed_number(&search, &type, (int64_t)request->bit_offset);
  }
  case UW_SPELL_GLOBAL: {
    LLVMValueRef global = LLVMGetNamedGlobal(ir, request->function);
    if (global)
      path = pointee(&search, global, request);
    break;
  }
  }
  return uw_path_text(&search, &path);
}

typedef struct speller {
  LLVMModuleRef ir;
  uw_arena work, scratch;
  uw_types types;
  uw_body body; /* of the function last asked for; may have none */
} speller;

static void open_function(speller *s, const char *name) {
  uw_arena_reset(&s->scratch);
  s->body.function = NULL;
  s->body.arena = &s->scratch;
  s->body.types = &s->types;
  LLVMValueRef function = LLVMGetNamedFunction(s->ir, name);
  if (!function)
    function = LLVMGetNamedFunction(s->ir, uw_format(&s->work, "\1%s", name));
  if (function && uw_ir_materialize(function))
    uw_scan_body(&s->body, &s->scratch, &s->types, function);
  /* The names inside an intrinsic mean nothing at the line of its call. */
  if (s->body.function && uw_is_sourceless(function))
    s->body.function = NULL;
}

static int by_function(const void *a, const void *b) {
  return strcmp((*(uw_spelling *const *)a)->function,
                (*(uw_spelling *const *)b)->function);
}

static bool answer_all(speller *s, uw_spelling *requests, size_t count,
                       uw_arena *arena) {
  s->work.escape = s->scratch.escape = arena->escape;
  uw_spelling **sorted = UW_NEW(&s->work, uw_spelling *, count);
  for (size_t i = 0; i < count; i++)
    sorted[i] = &requests[i];
  qsort(sorted, count, sizeof *sorted, by_function);
  for (size_t i = 0; i < count; i++) {
    if (!i || by_function(&sorted[i - 1], &sorted[i]) != 0)
      open_function(s, sorted[i]->function);
    bool known = s->body.function || sorted[i]->what == UW_SPELL_GLOBAL;
    const char *text = known ? answer(s->ir, &s->body, sorted[i]) : NULL;
    if (text)
      sorted[i]->text = uw_strdup(arena, text);
  }
  return true;
}

bool uw_spell(LLVMModuleRef ir, uw_spelling *requests, size_t count,
              uw_arena *arena) {
  speller s = {.ir = ir};
  s.types = (uw_types){.arena = &s.work, .layout = LLVMGetModuleDataLayout(ir)};
  uw_error error;
  bool done = UW_TRY(arena, &error, answer_all(&s, requests, count, arena));
  uw_arena_free(&s.scratch);
  uw_arena_free(&s.work);
  return done;
}
