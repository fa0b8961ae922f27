#include "checker/notes.h"

#include "program/operands.h"

#include <inttypes.h>
#include <string.h>

static const uw_function *function_of(const uw_scene *scene) {
  return scene->outline->body.function;
}

static const char *name_of(const uw_scene *scene) {
  const uw_body *body = &scene->outline->body;
  return body->calls->program->entities[body->entity].name;
}

static uw_location locate(const uw_scene *scene, uw_position position) {
  const uw_module *module = scene->outline->body.unit->module;
  if (!position.line)
    position = function_of(scene)->position;
  return (uw_location){module->files[position.line ? position.file : 0],
                       position.line, position.column, name_of(scene)};
}

/* Optimizers drop positions, so an instruction may borrow a neighbour's. */
static uw_position position_of(const uw_scene *scene, uint32_t inst) {
  const uw_inst *at = &function_of(scene)->insts[inst];
  while (!at->position.line && at->op < UW_JUMP)
    at++;
  return at->position;
}

uw_location uw_location_of(const uw_scene *scene, uint32_t inst) {
  return locate(scene, position_of(scene, inst));
}

static void add_phrase(uw_story *story, const uw_scene *scene,
                       uw_note_kind kind, uw_position position,
                       uw_phrase phrase) {
  UW_PUSH(story->arena, story->notes,
          (uw_note){kind, locate(scene, position), scene->depth, NULL});
  UW_PUSH(story->arena, story->phrases, phrase);
}

void uw_tell_phrase(uw_story *story, const uw_scene *scene, uw_note_kind kind,
                    uint32_t inst, uw_phrase phrase) {
  add_phrase(story, scene, kind, position_of(scene, inst), phrase);
}

static uw_phrase *keep(uw_story *story, uw_phrase phrase) {
  return uw_copy(story->arena, &phrase, sizeof phrase);
}

void uw_tell(uw_story *story, const uw_scene *scene, uw_note_kind kind,
             uint32_t inst, const char *text) {
  add_phrase(story, scene, kind, position_of(scene, inst),
             (uw_phrase){.otherwise = text});
}

uw_spelling uw_request(const uw_scene *scene, int what, uint32_t source,
                       uint32_t index) {
  const uw_module *module = scene->outline->body.unit->module;
  return (uw_spelling){.what = what,
                       .function =
                           module->symbols[function_of(scene)->symbol].name,
                       .source = source,
                       .index = index};
}

/* glibc's headers turn scandir into scandir64, and memcpy into __memcpy_chk. */
static const char *source_name(uw_story *story, const char *symbol) {
  size_t length = strlen(symbol);
  bool reserved = strncmp(symbol, "__", 2) == 0;
  if (reserved && length > strlen("___chk") &&
      strcmp(symbol + length - 4, "_chk") == 0)
    return uw_format(story->arena, "%.*s", (int)(length - 6), symbol + 2);
  const char *plain = uw_format(story->arena, "%.*s", (int)length - 2, symbol);
  return length > 2 && strcmp(symbol + length - 2, "64") == 0 &&
                 uw_library_find(story->library, plain)
             ? plain
             : symbol;
}

static const char *callee_name(uw_story *story, const uw_scene *scene,
                               uint32_t call) {
  const uw_body *body = &scene->outline->body;
  uw_callees callees = uw_callees_of(body, call);
  if (callees.model)
    return source_name(story, callees.model->name);
  return callees.only == UW_NONE
             ? "a function"
             : body->calls->program->entities[callees.only].name;
}

/* Requests count bits from the bottom of each byte. */
static void name_bits(const uw_scene *scene, uw_spelling *name, int64_t bit,
                      int64_t size) {
  if (scene->outline->body.unit->module->big_endian && (bit % 8 || size % 8)) {
    size = uw_min(size, 8 - bit % 8);
    bit = bit / 8 * 8 + 8 - bit % 8 - size;
  }
  name->bit_offset = (uint64_t)uw_max(bit, 0);
  name->bit_size = (uint64_t)size;
}

static const uw_local *variable_read(const uw_function *function,
                                     const uw_inst *inst) {
  if (inst->op == UW_READ)
    return &function->locals[inst->key];
  const uw_local *local =
      inst->op == UW_LOAD && uw_kind_of(inst->a) == UW_REF_LOCAL
          ? &function->locals[uw_index_of(inst->a)]
          : NULL;
  return local && local->flags & UW_LOCAL_SCALAR ? local : NULL;
}

static uint32_t argument_read(const uw_scene *scene, const uw_event *event) {
  const uw_body *body = &scene->outline->body;
  uw_actions actions;
  uw_list_actions(body, event->inst, uw_callees_of(body, event->inst).model,
                  &actions);
  return actions.items[event->action - 1].argument;
}

uint32_t uw_tell_read(uw_story *story, const uw_scene *scene,
                      const uw_event *event, int64_t bit, int64_t most,
                      uw_level level) {
  uint32_t blamed = event->read == UW_NONE ? event->inst : event->read;
  const uw_inst *inst = &function_of(scene)->insts[blamed];
  const uw_local *local = variable_read(function_of(scene), inst);
  const uw_access *at = event->from ? event->from : &event->at;
  bool by_library = event->action && event->kind == UW_EVENT_READ;
  uw_phrase phrase = {
      .before = "",
      .after = uw_format(story->arena, " %s used uninitialized",
                         level == UW_DEFINITE ? "is" : "may be"),
      .name = uw_request(scene, UW_SPELL_LOAD, inst->source, 0)};
  phrase.otherwise = uw_format(story->arena, "%s%s",
                               local ? "a variable" : "a value", phrase.after);
  story->bit_size =
      at->bits ? uw_min(at->skip + at->bits - bit, most) : uw_min(most, 8);
  if (by_library) {
    phrase.name = uw_request(scene, UW_SPELL_ARGUMENT, inst->source,
                             argument_read(scene, event));
    phrase.after = uw_format(story->arena, "%s by '%s'", phrase.after,
                             callee_name(story, scene, blamed));
    phrase.otherwise = uw_format(story->arena, "memory%s", phrase.after);
  }
  if (by_library ? bit || story->bit_size < at->bits
                 : story->bit_size < inst->bits)
    name_bits(scene, &phrase.name, bit, story->bit_size);
  if (local && local->flags & UW_LOCAL_RESULT && !local->name)
    phrase.otherwise = uw_format(
        story->arena, "the result of '%s'%s: it ends without returning a value",
        name_of(scene), phrase.after);
  else if (inst->op == UW_LOAD || by_library)
    phrase.module = scene->outline->body.unit->module;
  phrase.name.text = local ? local->name : NULL;
  UW_PUSH(story->arena, story->phrases, phrase);
  return blamed;
}

void uw_tell_origin(uw_story *story, const uw_scene *scene, uint32_t inst) {
  const uw_function *function = function_of(scene);
  const uw_object *subject = scene->track->objects.items;
  const uw_inst *birth = inst == UW_NONE ? NULL : &function->insts[inst];
  uint32_t index = birth && birth->op == UW_UNSET ? birth->key : UW_NONE;
  if (!birth || birth->op == UW_DECLARE)
    index = uw_index_of(subject->home);
  const uw_local *local = index == UW_NONE ? NULL : &function->locals[index];
  story->variable = local && !scene->depth ? local->name : NULL;
  if (local && local->name)
    add_phrase(story, scene, UW_NOTE_ORIGIN, local->position,
               (uw_phrase){.otherwise =
                               uw_format(story->arena, "'%s' is declared here",
                                         local->name)});
  else if (!birth || local || birth->op == UW_UNSET)
    add_phrase(story, scene, UW_NOTE_ORIGIN, function->position,
               (uw_phrase){.otherwise =
                               uw_format(story->arena,
                                         local && local->flags & UW_LOCAL_RESULT
                                             ? "'%s' is defined here"
                                             : "it is a local variable of '%s'",
                                         name_of(scene))});
  else if (birth->op == UW_ALLOCA)
    uw_tell(story, scene, UW_NOTE_ORIGIN, inst,
            "the memory is allocated here, on the stack");
  else
    uw_tell(story, scene, UW_NOTE_ORIGIN, inst,
            uw_format(story->arena, "the memory is allocated here, by '%s'",
                      callee_name(story, scene, inst)));
}

static const char *heeding(const uw_scene *scene, uint32_t call) {
  return function_of(scene)->insts[call].bits &&
                 !(scene->outline->notes[call] & UW_IS_USED)
             ? ", and its result is not checked"
             : "";
}

/* The parameter that points right at a track's subject, or UW_NONE. */
static uint32_t subject_param(const uw_track *track) {
  const uw_path *path = track->born ? NULL : &track->entries.items->path;
  return path && !path->length && !path->global && !path->by_value
             ? uw_index_of(path->ref)
             : UW_NONE;
}

void uw_tell_call(uw_story *story, const uw_scene *scene, const uw_event *event,
                  bool returns) {
  const uw_body *body = &scene->outline->body;
  const char *name = body->calls->program->entities[event->target].name;
  uint32_t param =
      event->kind == UW_EVENT_CALL ? subject_param(event->callee) : UW_NONE;
  uw_phrase phrase = {.otherwise =
                          uw_format(story->arena, "'%s' is called here", name)};
  if (param != UW_NONE && !uw_callees_of(body, event->inst).model) {
    phrase.before = uw_format(story->arena, "'%s' is called with ", name);
    phrase.after = returns ? heeding(scene, event->inst) : "";
    phrase.module = body->unit->module;
    phrase.name = uw_request(scene, UW_SPELL_VALUE,
                             body->function->insts[event->inst].source, param);
  }
  add_phrase(story, scene, UW_NOTE_CALL, position_of(scene, event->inst),
             phrase);
}

static uw_phrase *skipped_write(uw_story *story, const uw_scene *scene,
                                int64_t bit) {
  uw_phrase phrase = {.before = " without writing ",
                      .after = "",
                      .otherwise = " without writing it",
                      .module = scene->outline->body.unit->module,
                      .name = uw_request(scene, UW_SPELL_PARAM, 0,
                                         subject_param(scene->track))};
  name_bits(scene, &phrase.name, bit, story->bit_size);
  return keep(story, phrase);
}

void uw_tell_return(uw_story *story, const uw_scene *scene, uint32_t inst,
                    const int64_t *result, bool skips, int64_t bit) {
  const uw_module *module = scene->outline->body.unit->module;
  uw_phrase phrase = {
      .before = uw_format(story->arena, "'%s' returns ", name_of(scene)),
      .after = " here",
      .unquoted = true};
  phrase.otherwise = uw_format(story->arena, "%shere", phrase.before);
  if (result) {
    phrase.otherwise =
        uw_format(story->arena, "%s%" PRId64 " here", phrase.before, *result);
    phrase.module = module;
    phrase.name = uw_request(scene, UW_SPELL_RESULT, 0, 0);
    phrase.name.bit_offset = (uint64_t)*result;
  }
  if (skips && subject_param(scene->track) != UW_NONE)
    phrase.more = skipped_write(story, scene, bit);
  uw_tell_phrase(story, scene, UW_NOTE_RETURN, inst, phrase);
}

void uw_tell_owner(uw_story *story, const uw_scene *owner) {
  const char *text =
      story->variable
          ? uw_format(story->arena, ", for '%s' in '%s'", story->variable,
                      name_of(owner))
          : uw_format(story->arena, ", for an object in '%s'", name_of(owner));
  story->phrases.items->more = keep(story, (uw_phrase){.otherwise = text});
}

void uw_tell_failure(uw_story *story, const uw_scene *scene, uint32_t inst) {
  uw_tell(story, scene, UW_NOTE_RETURN, inst,
          uw_format(story->arena, "'%s' returns here without writing it%s",
                    callee_name(story, scene, inst), heeding(scene, inst)));
}

void uw_tell_doubt(uw_story *story, const uw_scene *scene, uint32_t inst,
                   uw_doubt doubt) {
  static const char *const reasons[] = {
      [UW_DOUBT_EMPTY_LOOP] = "this needs the loop to run no times",
      [UW_DOUBT_NO_CASE] = "this needs a value that none of the cases handles",
      [UW_DOUBT_CHANGED] = ("this needs a call to have changed the condition "
                            "since it was last tested"),
      [UW_DOUBT_NO_MATCH] =
          "this needs the loop to end without finding what it looks for",
      [UW_DOUBT_TARGET] =
          "this needs the pointer to have one particular target",
      [UW_DOUBT_LENGTH] =
          "this needs a length or index that reaches the unwritten part",
      [UW_DOUBT_PADDING] = "the unwritten bytes may be only padding",
      [UW_DOUBT_UNFILLED] = ("this needs the program's data to lead to an "
                             "element that it did not fill"),
      [UW_DOUBT_UNRELATED] = ("this needs the condition to be unrelated to the "
                              "one that skipped the write"),
      [UW_DOUBT_STATUS] =
          "this needs a status that the caller's test takes for success",
      [UW_DOUBT_IGNORED] =
          "this needs a failure that nearly all callers ignore",
      [UW_DOUBT_TAG] = "this needs another member to say that this one is set",
      [UW_DOUBT_ALIAS] = "this needs a guess at where a pointer leads",
      [UW_DOUBT_RACE] =
          "this needs the new thread to read before its creator writes",
      [UW_DOUBT_SAME_CAUSE] = "another warning has the same cause",
      [UW_DOUBT_BUDGET] =
          "the search ran out of budget before it could decide"};
  uw_tell(story, scene, UW_NOTE_DOUBT, inst,
          uw_format(story->arena, "unproven: %s", reasons[doubt]));
}
