/* Describes functions, cells, statements and values in the public terms. */
#include "supergraph/api/view.h"

#include "program/operands.h"
#include "support/try.h"

#include <stdio.h>

static const uwa_term UNKNOWN = {UWA_UNKNOWN, UWA_NONE, 0};

static bool build(uwa_program *view, const uw_program *program,
                  const uw_library *library, uw_code_options options) {
  uw_arena *arena = &view->arena;
  const uw_code *code = uw_code_build(arena, program, library, options);
  uint32_t count = code->procedures.count;
  view->code = code;
  view->texts = UW_NEW(arena, const char **, count);
  view->first_operation = UW_NEW(arena, uint32_t, count + 1);
  for (uint32_t p = 0; p < count; p++)
    view->first_operation[p + 1] =
        view->first_operation[p] +
        code->procedures.items[p].function->inst_count;
  view->call_node = UW_NEW(arena, uint32_t, code->invocations.count);
  for (uint32_t n = 0; n < code->nodes.count; n++)
    if (code->nodes.items[n].kind == UW_NODE_CALL)
      UW_EACH (v, code->calls.items[code->nodes.items[n].call].invocations)
        view->call_node[v] = n;
  view->first_variable = UW_NEW(arena, uint32_t, code->storage.count);
  for (uint32_t v = code->variables.count; v--;)
    if (code->variables.items[v].storage != UW_NONE)
      view->first_variable[code->variables.items[v].storage] = v + 1;
  return true;
}

bool uw_view_build(uwa_program *view, const uw_program *program,
                   const uw_library *library, uw_code_options options,
                   uw_error *error) {
  return UW_TRY(&view->arena, error, build(view, program, library, options));
}

void uw_view_free(uwa_program *view) {
  uw_arena_free(&view->arena);
  *view = (uwa_program){0};
}

void uw_hand_over(const uw_error *error, uwa_error *to) {
  if (to)
    snprintf(to->message, sizeof to->message, "%s", error->message);
}

uwa_counts uwa_count(const uwa_program *program) {
  if (!program)
    return (uwa_counts){0};
  const uw_code *code = program->code;
  return (uwa_counts){code->procedures.count, code->nodes.count,
                      code->variables.count, code->invocations.count,
                      program->first_operation[code->procedures.count]};
}

static uwa_range range_of(uw_span span) {
  return (uwa_range){span.first, span.count};
}

static uwa_cells cells_of(const uw_code *code, uw_span span) {
  return (uwa_cells){span.count ? code->ids.items + span.first : NULL,
                     span.count};
}

static uwa_place place_of(const uw_code *code, uint32_t p, uw_position at) {
  return (uwa_place){uw_file_at(code, p, at)->name, at.line, at.column};
}

/* ---- Functions and cells ---- */

uwa_function_info uwa_function_at(const uwa_program *program, uwa_function id) {
  if (id >= uwa_count(program).functions)
    return (uwa_function_info){
        .name = "", .place.file = "", .result = UWA_NONE};
  const uw_procedure *procedure = &program->code->procedures.items[id];
  const uw_function *function = procedure->function;
  return (uwa_function_info){
      .name = procedure->name,
      .place = place_of(program->code, id, function->position),
      .nodes = range_of(procedure->nodes),
      .cells = range_of(procedure->variables),
      .operations = {program->first_operation[id], function->inst_count},
      .parameter_count = function->param_count,
      .result = procedure->result,
      .is_main = procedure->is_main,
      .is_entry = procedure->is_entry};
}

uwa_parameter uwa_parameter_at(const uwa_program *program,
                               uwa_function function, uint32_t index) {
  if (index >= uwa_function_at(program, function).parameter_count)
    return (uwa_parameter){.cell = UWA_NONE};
  const uw_procedure *procedure = &program->code->procedures.items[function];
  return (uwa_parameter){
      procedure->parameters[index],
      range_of(uw_variables_of(program->code, function,
                               uw_pointee_of(procedure, index)))};
}

/* The definition of the global that a cell is part of, if it is listed whole.
 */
static const uw_global *global_of(const uw_code *code, uwa_cell cell) {
  if (uw_variable_kind(code, cell) != UW_STORAGE_GLOBAL)
    return NULL;
  const uw_global *global =
      code->program->entities[code->variables.items[cell].storage].global;
  return global && !(global->flags & UW_GLOBAL_ABRIDGED) ? global : NULL;
}

uwa_cell_info uwa_cell_at(const uwa_program *program, uwa_cell cell) {
  static const uwa_storage kinds[] = {[UW_STORAGE_GLOBAL] = UWA_GLOBAL,
                                      [UW_STORAGE_LOCAL] = UWA_LOCAL,
                                      [UW_STORAGE_POINTEE] = UWA_POINTEE};
  if (cell >= uwa_count(program).cells)
    return (uwa_cell_info){"", UWA_NONE, .canonical = UWA_NONE};
  const uw_code *code = program->code;
  const uw_variable *variable = &code->variables.items[cell];
  uwa_cell_info info = {variable->name, variable->procedure, UWA_TEMPORARY,
                        cell, .named = variable->shown};
  if (variable->storage == UW_NONE)
    return info;
  const uw_global *global = global_of(code, cell);
  info.storage = kinds[uw_variable_kind(code, cell)];
  info.canonical =
      program->first_variable[variable->storage] - 1 + variable->part;
  info.outlives = uw_outlives_call(code, cell);
  info.aliased = code->storage.items[variable->storage].aliased;
  info.zeroed = global && !global->initializer_count;
  return info;
}

uwa_cell uwa_cell_in(const uwa_program *program, uwa_function function,
                     uwa_cell cell) {
  if (cell >= uwa_count(program).cells)
    return UWA_NONE;
  const uw_variable *variable = &program->code->variables.items[cell];
  if (variable->procedure == function)
    return cell;
  uint32_t first =
      uw_first_variable(program->code, function, variable->storage);
  return first == UW_NONE ? UWA_NONE : first + variable->part;
}

/* ---- Values ---- */

uwa_term uwa_first_value(const uwa_program *program, uwa_cell cell) {
  const uw_global *global =
      cell < uwa_count(program).cells ? global_of(program->code, cell) : NULL;
  if (!global || !uw_part_of(program->code, cell)->scalar)
    return UNKNOWN;
  const uw_code *code = program->code;
  const uw_part *part = uw_part_of(code, cell);
  uint32_t unit =
      code->program->entities[code->variables.items[cell].storage].unit;
  uwa_term term = {UWA_NUMBER, UWA_NONE, 0};
  for (uint32_t i = 0; i < global->initializer_count; i++) {
    const uw_initializer *first = &global->initializers[i];
    if (first->offset < part->end && part->start < first->offset + first->size)
      return first->offset == part->start &&
                     first->size == part->end - part->start &&
                     uw_number_of(code->program->units[unit].module,
                                  first->value, &term.number)
                 ? term
                 : UNKNOWN;
  }
  return term;
}

static uint32_t owner_of(const uwa_program *program, uint32_t operation) {
  uint32_t low = 0;
  for (uint32_t high = program->code->procedures.count; low + 1 < high;) {
    uint32_t middle = low + (high - low) / 2;
    if (program->first_operation[middle] <= operation)
      low = middle;
    else
      high = middle;
  }
  return low;
}

static const char *name_of(const uw_inst *inst) {
  static const char *const plain[UW_OPAQUE] = {
      [UW_ADD] = "add",    [UW_SUB] = "sub",   [UW_MUL] = "mul",
      [UW_SDIV] = "sdiv",  [UW_UDIV] = "udiv", [UW_SREM] = "srem",
      [UW_UREM] = "urem",  [UW_AND] = "and",   [UW_OR] = "or",
      [UW_XOR] = "xor",    [UW_SHL] = "shl",   [UW_LSHR] = "lshr",
      [UW_ASHR] = "ashr",  [UW_ZEXT] = "zext", [UW_SEXT] = "sext",
      [UW_TRUNC] = "trunc"};
  static const char *const opaque[UW_KEY_LAST_CONVERSION + 1] = {
      [UW_KEY_FADD] = "fadd",
      [UW_KEY_FSUB] = "fsub",
      [UW_KEY_FMUL] = "fmul",
      [UW_KEY_FDIV] = "fdiv",
      [UW_KEY_FIRST_CONVERSION] = "fptoui",
      "fptosi",
      "uitofp",
      "sitofp",
      "fptrunc",
      "fpext"};
  if (inst->op == UW_OPAQUE)
    return inst->key < UW_COUNT(opaque) ? opaque[inst->key] : NULL;
  return inst->op < UW_OPAQUE ? plain[inst->op] : NULL;
}

static uwa_term operation_term(const uwa_program *program, uint32_t p,
                               uint32_t i) {
  return name_of(&program->code->procedures.items[p].function->insts[i])
             ? (uwa_term){UWA_OPERATION, program->first_operation[p] + i, 0}
             : UNKNOWN;
}

/* A value that waits in a temporary may be older than the cells it came from.
 */
static uwa_term operand_term(const uwa_program *program, uint32_t p,
                             uw_ref ref) {
  const uw_procedure *procedure = &program->code->procedures.items[p];
  uint32_t i = uw_index_of(ref);
  uwa_term number = {UWA_NUMBER, UWA_NONE, 0};
  if (uw_number_of(procedure->unit->module, ref, &number.number))
    return number;
  if (uw_kind_of(ref) == UW_REF_PARAM)
    return (uwa_term){UWA_COPY, procedure->parameters[i], 0};
  if (uw_kind_of(ref) != UW_REF_INST)
    return UNKNOWN;
  uwa_cell cell =
      procedure->held[i] == UW_NONE ? procedure->loaded[i] : procedure->held[i];
  return cell == UW_NONE ? operation_term(program, p, i)
                         : (uwa_term){UWA_COPY, cell, 0};
}

uwa_operation uwa_operation_at(const uwa_program *program, uint32_t id) {
  uwa_operation operation = {.operands = {UNKNOWN, UNKNOWN}};
  if (id >= uwa_count(program).operations)
    return operation;
  uint32_t p = owner_of(program, id);
  const uw_inst *inst = &program->code->procedures.items[p]
                             .function->insts[id - program->first_operation[p]];
  operation.name = name_of(inst);
  if (!operation.name)
    return operation;
  operation.bits = inst->bits;
  operation.from_bits = uw_is_cast(inst->op) ? inst->key : 0;
  operation.operand_count = uw_only_converts(inst) ? 1 : 2;
  for (uint32_t k = 0; k < operation.operand_count; k++)
    operation.operands[k] = operand_term(program, p, k ? inst->b : inst->a);
  return operation;
}

static bool make_texts(const uwa_program *program, uint32_t p) {
  program->texts[p] =
      uw_expression_texts(program->code->arena, program->code, p);
  return true;
}

static bool has_texts(const uwa_program *program, uint32_t p) {
  uw_error error;
  return program->texts[p] ||
         UW_TRY(program->code->arena, &error, make_texts(program, p));
}

const char *uwa_operation_text(const uwa_program *program, uint32_t id) {
  if (id >= uwa_count(program).operations)
    return "";
  uint32_t p = owner_of(program, id);
  return has_texts(program, p)
             ? program->texts[p][id - program->first_operation[p]]
             : NULL;
}

static uwa_term term_of(const uwa_program *program, const uw_rvalue *value) {
  switch (value->kind) {
  case UW_VALUE_UNSET:
    return (uwa_term){UWA_UNSET, UWA_NONE, 0};
  case UW_VALUE_CONSTANT:
    return (uwa_term){UWA_NUMBER, UWA_NONE, value->constant};
  case UW_VALUE_COPIED:
    return (uwa_term){UWA_COPY, program->code->ids.items[value->sources.first],
                      0};
  case UW_VALUE_RESULT:
    return operation_term(program, value->inst.procedure, value->inst.index);
  default:
    return UNKNOWN;
  }
}

static uwa_value value_of(const uwa_program *program, const uw_rvalue *value) {
  return (uwa_value){term_of(program, value),
                     cells_of(program->code, value->sources),
                     cells_of(program->code, value->pointees), value->covers};
}

/* ---- Statements ---- */

uwa_node_info uwa_node_at(const uwa_program *program, uwa_node id) {
  static const uwa_node_kind kinds[] = {[UW_NODE_START] = UWA_START,
                                        [UW_NODE_EXIT] = UWA_EXIT,
                                        [UW_NODE_PLAIN] = UWA_STATEMENT,
                                        [UW_NODE_CALL] = UWA_CALL,
                                        [UW_NODE_RETURN_SITE] = UWA_RETURN_SITE,
                                        [UW_NODE_FORK] = UWA_STATEMENT,
                                        [UW_NODE_JOIN] = UWA_STATEMENT};
  uwa_node_info info = {UWA_NONE,         UWA_STATEMENT, UWA_NONE,
                        .place.file = "", .callee = "",  .result = UWA_NONE};
  if (id >= uwa_count(program).nodes)
    return info;
  const uw_code *code = program->code;
  const uw_statement *node = &code->nodes.items[id];
  info.id = id;
  info.kind = kinds[node->kind];
  info.function = node->procedure;
  info.place = place_of(code, node->procedure, node->position);
  info.assignments = range_of(node->assignments);
  info.deposits = range_of(node->deposits);
  info.uses = range_of(node->uses);
  info.operations = range_of(node->insts);
  info.operations.first += program->first_operation[node->procedure];
  info.needs = cells_of(code, node->needs);
  info.clobbers = cells_of(code, node->clobbers);
  if (node->call == UW_NONE)
    return info;
  const uw_call_site *site = &code->calls.items[node->call];
  info.callee = site->name ? site->name : "";
  info.arguments = range_of(site->arguments);
  info.result = site->result;
  info.calls = range_of(site->invocations);
  return info;
}

uwa_assignment uwa_assignment_at(const uwa_program *program, uint32_t id) {
  static const uwa_strength strengths[] = {[UW_STRONGLY] = UWA_STRONG,
                                           [UW_WEAKLY] = UWA_WEAK,
                                           [UW_PRESUMABLY] = UWA_PRESUMED};
  if (!program || id >= program->code->assignments.count)
    return (uwa_assignment){UWA_NONE, UWA_WEAK, {.term = UNKNOWN}};
  const uw_assignment *assignment = &program->code->assignments.items[id];
  return (uwa_assignment){assignment->target, strengths[assignment->strength],
                          value_of(program, &assignment->value)};
}

uwa_use uwa_use_at(const uwa_program *program, uint32_t id) {
  if (!program || id >= program->code->uses.count)
    return (uwa_use){UWA_NONE, {.file = ""}};
  const uw_code *code = program->code;
  uw_use use = code->uses.items[id];
  return (uwa_use){use.variable,
                   place_of(code, code->variables.items[use.variable].procedure,
                            use.position)};
}

uwa_value uwa_argument_at(const uwa_program *program, uint32_t id) {
  return program && id < program->code->arguments.count
             ? value_of(program, &program->code->arguments.items[id])
             : (uwa_value){.term = UNKNOWN};
}

unsigned uwa_taint_roles(const uwa_program *program, const char *callee,
                         uint32_t argument) {
  static const unsigned bits[] = {[UW_TAINT_SOURCE] = UWA_SOURCE,
                                  [UW_TAINT_SINK] = UWA_SINK,
                                  [UW_TAINT_SANITIZER] = UWA_SANITIZER};
  if (!program || !callee || !callee[0])
    return 0;
  uint32_t count = 0;
  const uw_taint_rule *rules =
      uw_library_taint(program->code->library, callee, &count);
  unsigned roles = 0;
  for (uint32_t r = 0; r < count; r++)
    if (argument ==
        (rules[r].argument == UW_THE_RESULT ? UWA_NONE : rules[r].argument))
      roles |= bits[rules[r].role];
  return roles;
}

uwa_call uwa_call_at(const uwa_program *program, uint32_t id) {
  if (id >= uwa_count(program).calls)
    return (uwa_call){.node = UWA_NONE, .callee = UWA_NONE};
  const uw_code *code = program->code;
  const uw_invocation *invocation = &code->invocations.items[id];
  uwa_node node = program->call_node[id];
  const uw_call_site *site = &code->calls.items[code->nodes.items[node].call];
  return (uwa_call){
      node,
      invocation->callee,
      {site->arguments.first,
       uw_passed_count(site, &code->procedures.items[invocation->callee])},
      range_of(invocation->bindings)};
}

uwa_binding uwa_binding_at(const uwa_program *program, uint32_t id) {
  if (!program || id >= program->code->bindings.count)
    return (uwa_binding){UWA_NONE, UWA_NONE, false};
  const uw_binding *binding = &program->code->bindings.items[id];
  return (uwa_binding){binding->actual, binding->formal, binding->returns};
}
