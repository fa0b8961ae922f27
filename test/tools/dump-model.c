/* Prints what the lowering makes of bitcode or IR text, for FileCheck.
 *
 *   dump-model [--promote] FILE         the program model
 *   dump-model --compiled FILE          the same, without verifying it first
 *   dump-model --spell[=BIT:BITS] FILE  the source's names for each parameter's
 *                                       pointee, each load and each argument
 *
 * FILE may be "-" for standard input. */
#include "support/file.h"
#include "support/vector.h"
#include "unwritten/check.h"
#include "unwritten/dump.h"
#include "unwritten/lower.h"

#include <stdlib.h>
#include <string.h>

typedef struct questions {
  uw_arena *arena;
  uw_spelling next;
  UW_VECTOR(uw_spelling) list;
  uw_ids lines;
} questions;

static void ask(questions *q, int what, uint32_t index, uw_position position) {
  q->next.what = what;
  q->next.index = index;
  UW_PUSH(q->arena, q->list, q->next);
  UW_PUSH(q->arena, q->lines, position.line);
}

static void ask_about(questions *q, const uw_function *function) {
  for (uint32_t i = 0; i < function->param_count; i++)
    if (function->params[i].argument & UW_ARG_POINTER)
      ask(q, UW_SPELL_PARAM, i, function->position);
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    q->next.source = inst->source;
    if (inst->op == UW_LOAD)
      ask(q, UW_SPELL_LOAD, 0, inst->position);
    for (uint32_t k = 0; inst->op == UW_CALL && k < inst->list_count / 2; k++) {
      ask(q, UW_SPELL_VALUE, k, inst->position);
      if (function->lists[inst->list + 2 * k + 1] & UW_ARG_POINTER)
        ask(q, UW_SPELL_ARGUMENT, k, inst->position);
    }
  }
}

static void spell(const uw_module *module, const char *range, uw_arena *arena) {
  static const char *const kinds[] = {[UW_SPELL_LOAD] = "load",
                                      [UW_SPELL_ARGUMENT] = "pointee",
                                      [UW_SPELL_VALUE] = "value",
                                      [UW_SPELL_PARAM] = "param"};
  questions q = {.arena = arena};
  if (*range == '=') {
    char *rest = NULL;
    q.next.bit_offset = strtoull(range + 1, &rest, 10);
    q.next.bit_size = strtoull(rest + (*rest == ':'), NULL, 10);
  }
  for (uint32_t f = 0; f < module->function_count; f++) {
    q.next.function = module->symbols[module->functions[f].symbol].name;
    ask_about(&q, &module->functions[f]);
  }
  module->spell(module, q.list.items, q.list.count, arena);
  for (uint32_t i = 0; i < q.list.count; i++) {
    const uw_spelling *answer = &q.list.items[i];
    printf(answer->text ? "%u: %s '%s'\n" : "%u: %s unnamed\n",
           q.lines.items[i], kinds[answer->what], answer->text);
  }
}

static bool run(const char *mode, const char *path, uw_arena *arena,
                uw_error *error) {
  uw_bytes ir;
  if (!uw_read_file(arena, strcmp(path, "-") != 0 ? path : "/dev/stdin",
                    UW_MIB(1024), &ir, error))
    return false;
  uw_module *module =
      (strcmp(mode, "--compiled") == 0 ? uw_lower_compiled : uw_lower_buffer)(
          ir.data, ir.size, path, NULL, NULL, error);
  if (module && strcmp(mode, "--promote") == 0)
    module = uw_promote(module, error);
  if (!module)
    return false;
  if (strncmp(mode, "--spell", strlen("--spell")) == 0)
    spell(module, mode + strlen("--spell"), arena);
  else
    uw_dump_module(module, stdout);
  uw_module_free(module);
  return true;
}

int main(int argc, char **argv) {
  uw_arena arena = {0};
  uw_error error = {"usage: dump-model [MODE] FILE"};
  bool done = (argc == 2 || argc == 3) &&
              run(argc == 3 ? argv[1] : "", argv[argc - 1], &arena, &error);
  uw_arena_free(&arena);
  if (!done)
    fprintf(stderr, "dump-model: %s\n", error.message);
  return done ? 0 : 2;
}
