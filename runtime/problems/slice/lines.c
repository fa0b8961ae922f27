#include "problems/slice/lines.h"

#include "support/file.h"

#include <string.h>

static const char *path_of(uw_arena *arena, const uw_file *file) {
  return uw_path_absolute(arena, file->directory, file->name);
}

/* The one path that the name means. A path from the working folder wins over
 * those that only end the same way. */
static const char *find_file(uw_arena *arena, const uw_program *program,
                             const char *name, uw_error *error) {
  const char *whole = uw_path_absolute(arena, NULL, name);
  const char *found = NULL;
  const char *other = NULL;
  for (uint32_t u = 0; u < program->unit_count; u++) {
    const uw_module *module = program->units[u].module;
    for (uint32_t f = 0; f < module->file_count; f++) {
      if (!uw_file_matches(arena, &module->files[f], name))
        continue;
      const char *path = path_of(arena, &module->files[f]);
      if (strcmp(path, whole) == 0)
        return path;
      other = found && strcmp(found, path) != 0 ? path : other;
      found = found ? found : path;
    }
  }
  if (other)
    uw_fail(error, "the file name '%s' is ambiguous: it could be '%s' or '%s'",
            name, found, other);
  else if (!found)
    uw_fail(error, "the inputs have no code from a file '%s'", name);
  return other ? NULL : found;
}

/* Place 0 is the node's own, and the others are its instructions'. The line is
 * 0 where there is nothing to show. */
static uw_position place_of(const uw_code *code, const uw_statement *node,
                            uint32_t place) {
  if (node->kind == UW_NODE_EXIT)
    return (uw_position){0};
  if (!place)
    return node->position;
  const uw_inst *inst = &code->procedures.items[node->procedure]
                             .function->insts[node->insts.first + place - 1];
  /* A store is at the node's own place, unless it is the prologue's. */
  bool idle = inst->op == UW_DECLARE || inst->op == UW_PHI ||
              inst->op == UW_STORE || inst->op >= UW_JUMP;
  return idle ? (uw_position){0} : inst->position;
}

static bool is_at(uw_arena *arena, const uw_code *code,
                  const uw_statement *node, const char *path, uint32_t line) {
  for (uint32_t place = 0; place <= node->insts.count; place++) {
    uw_position at = place_of(code, node, place);
    if (at.line == line &&
        strcmp(path_of(arena, uw_file_at(code, node->procedure, at)), path) ==
            0)
      return true;
  }
  return false;
}

const bool *uw_nodes_at(uw_arena *arena, const uw_code *code,
                        uw_criterion criterion, uw_error *error) {
  const char *path = find_file(arena, code->program, criterion.file, error);
  bool *chosen = UW_NEW(arena, bool, code->nodes.count);
  bool any = false;
  bool has_lines = !code->nodes.count;
  if (!path)
    return NULL;
  for (uint32_t n = 0; n < code->nodes.count; n++) {
    chosen[n] = is_at(arena, code, &code->nodes.items[n], path, criterion.line);
    any |= chosen[n];
    has_lines |= code->nodes.items[n].position.line != 0;
  }
  if (!any)
    uw_fail(error, "the inputs have no code at %s:%u%s", criterion.file,
            criterion.line,
            has_lines ? "" : ", and no line numbers; compile them with -g");
  return any ? chosen : NULL;
}

void uw_add_lines(uw_arena *arena, const uw_code *code, uint32_t n,
                  uint32_t criterion, uw_slice *slice) {
  const uw_statement *node = &code->nodes.items[n];
  uw_position last = {0};
  for (uint32_t place = 0; place <= node->insts.count; place++) {
    uw_position at = place_of(code, node, place);
    uw_slice_line line = {uw_file_at(code, node->procedure, at), at.line,
                          code->procedures.items[node->procedure].name,
                          at.line == criterion};
    bool repeats = at.line == last.line && at.file == last.file;
    last = at.line ? at : last;
    if (at.line && !repeats)
      UW_PUSH(arena, *slice, line);
  }
}
