#include "checker/branches.h"

#include "program/operands.h"

#include <inttypes.h>

/* An operand of a branch's block, with a phi's choice made by `before`. */
static uw_ref on_arrival(const uw_scene *scene, uw_ref ref,
                         const uw_step *before) {
  const uw_function *function = scene->outline->body.function;
  const uint32_t *block_of = scene->outline->shape->block_of;
  const uw_inst *phi = uw_definition(function, ref);
  return before && phi && phi->op == UW_PHI &&
                 block_of[uw_index_of(ref)] == before->detail
             ? uw_incoming(function, phi, block_of[before->inst])
             : ref;
}

bool uw_is_foregone(const uw_scene *scene, const uw_step *edge,
                    const uw_step *before) {
  const uw_body *body = &scene->outline->body;
  int64_t number = 0;
  return before && body->function->insts[before->inst].list_count > 1 &&
         uw_number_of(
             body->unit->module,
             on_arrival(scene, body->function->insts[edge->inst].a, before),
             &number);
}

/* The loop that an edge leaves, or NULL. */
static const uw_loop *loop_left(const uw_shape *shape, const uw_step *edge) {
  const uw_loop *loop = shape->loop[shape->block_of[edge->inst]];
  return loop && !uw_in_loop(shape, edge->detail, loop) ? loop : NULL;
}

static bool skips_loop(const uw_shape *shape, const uw_step *edge,
                       const uw_step *before) {
  const uw_loop *loop = loop_left(shape, edge);
  return loop && before && before->detail == loop->header &&
         shape->block_of[before->inst] < loop->header &&
         loop->header < loop->latch;
}

/* A counter that still has its first value goes by that: "'n' is 0". */
static void fill_in_counter(const uw_scene *scene, const uw_inst *test,
                            const uw_step *before, uw_spelling *condition) {
  const uw_body *body = &scene->outline->body;
  uw_ref counter = test->a;
  const uw_inst *cast = uw_definition(body->function, counter);
  if (cast && uw_is_cast(cast->op))
    counter = cast->a;
  int64_t first = 0;
  if ((test->op == UW_SLT || test->op == UW_ULT) &&
      uw_number_of(body->unit->module, on_arrival(scene, counter, before),
                   &first)) {
    condition->bit_offset = (uint64_t)first;
    condition->bit_size = 1;
  }
}

/* False if several cases lead that way, since the witness names none of them.
 */
static bool choose_case(const uw_scene *scene, const uw_step *edge,
                        uw_spelling *condition) {
  const uw_function *function = scene->outline->body.function;
  if (function->lists[function->insts[edge->inst].list] == edge->detail)
    return true;
  const uw_case *c = uw_first_case(scene->outline, edge->inst, edge->detail);
  condition->index = 1;
  condition->bit_offset = (uint64_t)c->value;
  return c[1].inst != edge->inst || c[1].block != edge->detail;
}

static bool ask_for_condition(const uw_scene *scene, const uw_step *edge,
                              const uw_step *before, uw_spelling *condition) {
  const uw_function *function = scene->outline->body.function;
  const uw_inst *branch = &function->insts[edge->inst];
  *condition = uw_request(scene, UW_SPELL_CONDITION, branch->source, 0);
  if (branch->op != UW_BRANCH)
    return branch->op == UW_SWITCH && choose_case(scene, edge, condition);
  condition->index = function->lists[branch->list] == edge->detail;
  uw_ref tested = on_arrival(scene, branch->a, before);
  const uw_inst *test = uw_definition(function, tested);
  if (test && tested != branch->a)
    condition->source = test->source;
  if (test && skips_loop(scene->outline->shape, edge, before))
    fill_in_counter(scene, test, before, condition);
  return true;
}

/* The line that an edge leads to, or 0 if that is the branch's own. */
static uint32_t destination(const uw_scene *scene, const uw_step *edge) {
  const uw_function *function = scene->outline->body.function;
  uint32_t first = function->blocks[edge->detail];
  while (function->insts[first].op == UW_PHI)
    first++;
  uint32_t line = uw_location_of(scene, first).line;
  return line == uw_location_of(scene, edge->inst).line ? 0 : line;
}

void uw_tell_branch(uw_story *story, const uw_scene *scene, const uw_step *edge,
                    const uw_step *before) {
  const uw_shape *shape = scene->outline->shape;
  const uw_inst *branch = &scene->outline->body.function->insts[edge->inst];
  uint32_t line = destination(scene, edge);
  uw_phrase phrase = {.before = "assuming ", .after = "", .unquoted = true};
  if (loop_left(shape, edge) && branch->op == UW_BRANCH) {
    phrase.otherwise = skips_loop(shape, edge, before)
                           ? "the loop runs no times"
                           : "the loop ends here";
    phrase.after = uw_format(story->arena, ", %s", phrase.otherwise);
  } else if (line) {
    phrase.otherwise =
        uw_format(story->arena, "this %s sends control to line %" PRIu32,
                  branch->op == UW_SWITCH ? "switch" : "condition", line);
    phrase.after =
        uw_format(story->arena, ", control goes to line %" PRIu32, line);
  } else {
    phrase.otherwise = "the path depends on this condition";
  }
  if (ask_for_condition(scene, edge, before, &phrase.name))
    phrase.module = scene->outline->body.unit->module;
  if (branch->position.line)
    uw_tell_phrase(story, scene, UW_NOTE_BRANCH, edge->inst, phrase);
}
