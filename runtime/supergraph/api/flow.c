/* The rules that problems make their flow functions from. Each checks what it
 * is given, since a client's slip should be an error that names it. */
#include "supergraph/api/flow.h"

#include <string.h>

uwa_flow uw_flow_new(uw_arena *arena, const uw_code *code,
                     const uwa_problem *problem, uw_facts *facts,
                     uw_error *error) {
  uwa_flow flow = {arena, code, problem, facts, .error = error};
  if (problem->algebra) {
    flow.named = UW_NEW(arena, uint32_t, code->variables.count);
    flow.value = uw_alloc(arena, 1, problem->algebra->value_size);
  }
  return flow;
}

static bool is_backward(const uwa_flow *flow) {
  return flow->problem->direction == IFDS_BACKWARD;
}

void uw_flow_begin(uwa_flow *flow, uw_flow_kind kind, ifds_edge edge,
                   uint32_t from, uint32_t to) {
  flow->kind = kind;
  flow->edge = edge;
  flow->before = is_backward(flow) ? to : from;
  flow->after = is_backward(flow) ? from : to;
  flow->stamp++;
}

void uw_flow_end(uwa_flow *flow) {
  uw_flow_kind entering = is_backward(flow) ? UW_FLOW_RETURN : UW_FLOW_CALL;
  if (flow->named && (flow->kind == entering || flow->kind == UW_FLOW_ENTRY))
    UW_EACH (v, flow->code->procedures.items[flow->after].variables)
      if (flow->named[v] != flow->stamp)
        uwa_gen(flow, v);
}

/* ---- Checks ---- */

static bool require(uwa_flow *flow, bool condition, const char *complaint) {
  if (!condition && !flow->failed)
    uw_fail(flow->error, "a flow function of '%s' in '%s' %s",
            flow->problem->name, flow->code->procedures.items[flow->after].name,
            complaint);
  flow->failed |= !condition;
  return !flow->failed;
}

static bool is_of(uwa_flow *flow, uwa_cell cell, uint32_t procedure) {
  const uw_code *code = flow->code;
  return require(flow, cell < code->variables.count, "names no cell") &&
         require(flow, code->variables.items[cell].procedure == procedure,
                 "names a cell of the wrong function");
}

static bool is_target(uwa_flow *flow, uwa_cell cell) {
  if (!is_of(flow, cell, flow->after))
    return false;
  if (flow->named)
    flow->named[cell] = flow->stamp;
  return true;
}

static bool is_source(uwa_flow *flow, uwa_cell cell) {
  return require(flow, flow->kind != UW_FLOW_ENTRY,
                 "copies at an entry, where it can only generate") &&
         is_of(flow, cell, flow->before);
}

static bool is_tag(uwa_flow *flow, uint32_t tag) {
  return require(flow, flow->problem->tagged,
                 "names a tag, but the problem has none") &&
         require(flow, tag != UWA_NONE, "has UWA_NONE for a tag");
}

/* Finds a fact that the first round of questions must have brought. */
static ifds_fact known_fact(uwa_flow *flow, uwa_cell cell, uint32_t tag) {
  ifds_fact fact = uw_fact_of(flow->facts, cell, tag);
  require(flow, fact != IFDS_NONE, "gives other rules when it is asked again");
  return fact;
}

/* ---- All the facts of a cell ---- */

static void gen_facts(uwa_flow *flow, ifds_fact first, uint32_t count) {
  if (flow->kind == UW_FLOW_ENTRY)
    ifds_seed(flow->graph, flow->after, first, count);
  else
    ifds_gen_range(flow->graph, flow->edge, first, count);
}

void uwa_gen(uwa_flow *flow, uwa_cell cell) {
  if (is_target(flow, cell) && flow->graph)
    gen_facts(flow, flow->facts->first[cell],
              uw_fact_count_of(flow->facts, cell));
}

void uwa_kill(uwa_flow *flow, uwa_cell cell) {
  if (is_target(flow, cell) && flow->graph && flow->kind != UW_FLOW_ENTRY)
    ifds_kill_range(flow->graph, flow->edge, flow->facts->first[cell],
                    uw_fact_count_of(flow->facts, cell));
}

static void link_tags(uwa_flow *flow, uwa_cell from, uwa_cell to) {
  if (from != to)
    UW_PUSH(flow->arena, flow->facts->links, (uw_tag_link){from, to});
}

void uwa_copy(uwa_flow *flow, uwa_cell from, uwa_cell to) {
  const uw_facts *facts = flow->facts;
  if (!is_source(flow, from) || !is_target(flow, to))
    return;
  if (!flow->graph) {
    link_tags(flow, from, to);
    return;
  }
  uint32_t count = uw_fact_count_of(facts, from);
  /* A link has given `to` all of the tags, so equal counts are equal lists. */
  if (count == uw_fact_count_of(facts, to)) {
    ifds_copy_range(flow->graph, flow->edge, facts->first[from],
                    facts->first[to], count);
    return;
  }
  for (uint32_t i = 0; i < count; i++)
    ifds_copy(flow->graph, flow->edge, facts->first[from] + i,
              known_fact(flow, to, uw_tag_at(facts, from, i)));
}

void uwa_map(uwa_flow *flow, uwa_cell from, uwa_cell to, const void *function) {
  const ifds_algebra *algebra = flow->problem->algebra;
  const ifds_fact *first = flow->facts->first;
  if (!require(flow, algebra && function,
               "maps a value, with no algebra or no function") ||
      (from != UWA_NONE && !is_source(flow, from)) || !is_target(flow, to))
    return;
  if (flow->kind != UW_FLOW_ENTRY) {
    ifds_ide_map(flow->ide, flow->edge,
                 from == UWA_NONE ? IFDS_ZERO : first[from], first[to],
                 function);
    return;
  }
  memset(flow->value, 0, algebra->value_size);
  algebra->apply(algebra->context, function, algebra->bottom, flow->value);
  ifds_ide_seed(flow->ide, flow->after, first[to], flow->value);
}

/* ---- One fact ---- */

void uwa_add_tag(uwa_flow *flow, uwa_cell cell, uint32_t tag) {
  if (is_tag(flow, tag) &&
      require(flow, cell < flow->code->variables.count, "names no cell") &&
      !flow->graph)
    UW_PUSH(flow->arena, flow->facts->tags[cell], tag);
}

void uwa_gen_tag(uwa_flow *flow, uwa_cell cell, uint32_t tag) {
  uwa_add_tag(flow, cell, tag);
  if (is_target(flow, cell) && flow->graph)
    gen_facts(flow, known_fact(flow, cell, tag), 1);
}

void uwa_kill_tag(uwa_flow *flow, uwa_cell cell, uint32_t tag) {
  if (!is_tag(flow, tag) || !is_target(flow, cell) || !flow->graph)
    return;
  ifds_fact fact = uw_fact_of(flow->facts, cell, tag);
  if (fact != IFDS_NONE && flow->kind != UW_FLOW_ENTRY)
    ifds_kill(flow->graph, flow->edge, fact);
}

void uwa_copy_tag(uwa_flow *flow, uwa_cell from, uint32_t from_tag, uwa_cell to,
                  uint32_t to_tag) {
  uwa_add_tag(flow, from, from_tag);
  uwa_add_tag(flow, to, to_tag);
  if (is_source(flow, from) && is_target(flow, to) && flow->graph)
    ifds_copy(flow->graph, flow->edge, known_fact(flow, from, from_tag),
              known_fact(flow, to, to_tag));
}

/* ---- Calls ---- */

/* Whether a fact that is carried must be true of all of its cell. */
static bool must_be_exact(const uwa_flow *flow) {
  return flow->problem->meet == IFDS_INTERSECTION || flow->problem->algebra;
}

/* Copies along the flow of a value, or against it in a backward problem. */
static void follow(uwa_flow *flow, uwa_cell from, uwa_cell to) {
  if (is_backward(flow))
    uwa_copy(flow, to, from);
  else
    uwa_copy(flow, from, to);
}

static void share_back(uwa_flow *flow, const uw_binding *binding, bool enters) {
  bool gives_up =
      must_be_exact(flow) && binding->returns && !(enters && binding->decides);
  if (gives_up && enters && !flow->graph)
    link_tags(flow, binding->formal, binding->actual);
  bool unwritten_counts =
      is_backward(flow) && !binding->by_value && !flow->problem->algebra;
  if (!gives_up && (binding->returns || unwritten_counts))
    follow(flow, binding->formal, binding->actual);
}

/* Where the callee decides, the way around it must add nothing to the meet.
 * Where it may write and cannot decide, nothing exact is known. */
static void share_around(uwa_flow *flow, const uw_binding *binding,
                         bool enters) {
  bool must = flow->problem->meet == IFDS_INTERSECTION;
  if (enters && binding->decides)
    (must ? uwa_gen : uwa_kill)(flow, binding->actual);
  else if (must_be_exact(flow) && binding->returns)
    (must ? uwa_kill : uwa_gen)(flow, binding->actual);
}

static bool is_at_call(uwa_flow *flow) {
  return require(flow,
                 flow->kind >= UW_FLOW_CALL && flow->kind <= UW_FLOW_AROUND,
                 "shares or passes where there is no call");
}

void uwa_share(uwa_flow *flow, uint32_t binding_id) {
  if (!is_at_call(flow) ||
      !require(flow, binding_id < flow->code->bindings.count,
               "names no binding"))
    return;
  uw_binding copy = flow->code->bindings.items[binding_id];
  const uw_binding *binding = &copy;
  if (!flow->problem->follows_writes && !copy.by_value) {
    copy.returns = true;
    copy.decides |= copy.covers && copy.alone;
  }
  bool enters = binding->same || !must_be_exact(flow);
  if (flow->kind == UW_FLOW_AROUND)
    share_around(flow, binding, enters);
  else if (flow->kind == UW_FLOW_RETURN)
    share_back(flow, binding, enters);
  else if (enters)
    follow(flow, binding->actual, binding->formal);
}

static void pass_argument(uwa_flow *flow, const uw_rvalue *argument,
                          uwa_cell parameter) {
  uw_span sources = argument->sources;
  if (must_be_exact(flow))
    sources.count = argument->kind == UW_VALUE_COPIED;
  UW_EACH (i, sources)
    follow(flow, flow->code->ids.items[i], parameter);
}

void uwa_pass(uwa_flow *flow, const uwa_call *call) {
  const uw_code *code = flow->code;
  if (!is_at_call(flow) ||
      !require(flow,
               call && call->callee < code->procedures.count &&
                   (uint64_t)call->arguments.first + call->arguments.count <=
                       code->arguments.count,
               "names no call"))
    return;
  const uw_procedure *callee = &code->procedures.items[call->callee];
  UWA_EACH (b, call->bindings)
    uwa_share(flow, b);
  for (uint32_t k = 0;
       flow->kind == UW_FLOW_CALL && k < call->arguments.count &&
       k < callee->function->param_count;
       k++)
    pass_argument(flow, &code->arguments.items[call->arguments.first + k],
                  callee->parameters[k]);
}
