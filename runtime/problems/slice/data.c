/* Puts a procedure's variables in static single assignment form, where each
 * version of a variable is a vertex. Nodes and variables are numbered within
 * the procedure here. */
#include "problems/slice/data.h"

#include "problems/slice/dominance.h"
#include "program/operands.h"

typedef struct version {
  uint32_t vertex;
  bool clobbered; /* it depends on its variable's region already */
} version;

/* What a variable's version was, before the node in hand. */
typedef struct change {
  uint32_t variable;
  version old;
} change;

typedef struct renamer {
  uw_far *far;
  uw_dependences *graph;
  uw_arena *scratch;
  const uw_code *code;
  uint32_t index;
  const uw_procedure *procedure;
  uw_dominance flow;
  version *current; /* by variable */
  UW_VECTOR(change) changes;
  UW_VECTOR(uw_port) phis; /* a vertex and its variable */
  ifds_lists phis_at;      /* by node */
  uint32_t *from_region;   /* by variable: a vertex that reads it, plus one */
  /* By instruction: a vertex for the stray loads that its value comes from. */
  uint32_t *strayed;
  ifds_lists strays_at; /* by node */
} renamer;

static void depend(renamer *r, uint32_t from, uint32_t to) {
  uw_add_dependence(r->graph, &r->graph->local, from, to);
}

static version *version_of(const renamer *r, uint32_t variable) {
  return &r->current[variable - r->procedure->variables.first];
}

static void define(renamer *r, uint32_t variable, version next) {
  UW_PUSH(r->scratch, r->changes, (change){variable, *version_of(r, variable)});
  *version_of(r, variable) = next;
}

static void read_all(renamer *r, uw_span variables, uint32_t vertex) {
  UW_EACH (i, variables)
    depend(r, version_of(r, r->code->ids.items[i])->vertex, vertex);
}

/* ---- Where versions meet ---- */

static ifds_links list_definitions(const renamer *r) {
  const uw_code *code = r->code;
  uint32_t base = r->procedure->variables.first;
  ifds_links found = {0};
  for (uint32_t n = 0; n < r->procedure->nodes.count; n++) {
    const uw_statement *node =
        &code->nodes.items[r->procedure->nodes.first + n];
    UW_EACH (a, node->assignments)
      UW_PUSH(r->scratch, found,
              (ifds_link){code->assignments.items[a].target - base, n});
    UW_EACH (i, node->clobbers)
      UW_PUSH(r->scratch, found, (ifds_link){code->ids.items[i] - base, n});
    if (node->kind == UW_NODE_CALL)
      UW_EACH (v, code->calls.items[node->call].invocations)
        UW_EACH (b, code->invocations.items[v].bindings)
          if (code->bindings.items[b].returns)
            UW_PUSH(r->scratch, found,
                    (ifds_link){code->bindings.items[b].actual - base, n});
  }
  return found;
}

static void place_phis(renamer *r) {
  uint32_t nodes = r->procedure->nodes.count;
  uw_span variables = r->procedure->variables;
  ifds_links definitions = list_definitions(r);
  ifds_lists sites = ifds_group(r->scratch, &definitions, variables.count);
  uint32_t *placed = ifds_nones(r->scratch, nodes);
  ifds_links at = {0};
  uw_ids stack = {0};
  for (uint32_t v = 0; v < variables.count; v++) {
    IFDS_EACH (site, sites, v)
      UW_PUSH(r->scratch, stack, *site);
    while (stack.count) {
      uint32_t site = UW_POP(stack);
      IFDS_EACH (join, r->flow.frontier, site) {
        if (placed[*join] == v)
          continue;
        placed[*join] = v;
        UW_PUSH(r->scratch, stack, *join);
        UW_PUSH(r->scratch, at, (ifds_link){*join, r->phis.count});
        UW_PUSH(
            r->scratch, r->phis,
            (uw_port){uw_add_vertex(r->graph, UW_NONE), variables.first + v});
      }
    }
  }
  r->phis_at = ifds_group(r->scratch, &at, nodes);
}

/* ---- Memory that no variable stands for ---- */

static uint32_t strayed_into(const renamer *r, uw_ref operand) {
  return uw_kind_of(operand) == UW_REF_INST ? r->strayed[uw_index_of(operand)]
                                            : UW_NONE;
}

/* Tells whether the instruction has come to need a vertex. */
static bool inherit_strays(renamer *r, uint32_t i) {
  const uw_function *function = r->procedure->function;
  const uw_inst *inst = &function->insts[i];
  if (r->strayed[i] != UW_NONE || !inst->bits || inst->op == UW_CALL ||
      inst->op == UW_STORE || inst->op >= UW_JUMP)
    return false;
  for (uint32_t k = 0; k < uw_operand_count(inst); k++)
    if (strayed_into(r, uw_operand(function, inst, k)) != UW_NONE) {
      r->strayed[i] = uw_add_vertex(r->graph, UW_NONE);
      return true;
    }
  return false;
}

static void read_operands(renamer *r, uint32_t i, uw_span operands,
                          uint32_t vertex) {
  const uw_function *function = r->procedure->function;
  UW_EACH (k, operands)
    depend(r, strayed_into(r, uw_operand(function, &function->insts[i], k)),
           vertex);
}

static void follow_strays(renamer *r) {
  const uw_function *function = r->procedure->function;
  ifds_links at = {0};
  r->strayed = ifds_nones(r->scratch, function->inst_count);
  UW_EACH (s, r->procedure->strays) {
    const uw_stray *stray = &r->code->strays.items[s];
    if (stray->node != UW_NONE) {
      UW_PUSH(r->scratch, at,
              (ifds_link){stray->node - r->procedure->nodes.first, s});
      continue;
    }
    r->strayed[stray->inst] = uw_add_vertex(r->graph, UW_NONE);
    uw_far_read(r->far, uw_region_of_stray(&r->far->regions, r->index, stray),
                r->strayed[stray->inst]);
  }
  r->strays_at = ifds_group(r->scratch, &at, r->procedure->nodes.count);
  for (bool changed = true; changed;) {
    changed = false;
    for (uint32_t i = 0; i < function->inst_count; i++)
      changed |= inherit_strays(r, i);
  }
  for (uint32_t i = 0; i < function->inst_count; i++)
    read_operands(r, i, (uw_span){0, uw_operand_count(&function->insts[i])},
                  r->strayed[i]);
}

static const uw_storage *storage_of(const renamer *r, uint32_t variable) {
  uint32_t storage = r->code->variables.items[variable].storage;
  return storage == UW_NONE ? NULL : &r->code->storage.items[storage];
}

static void publish(renamer *r, uint32_t variable, uint32_t vertex) {
  const uw_storage *storage = storage_of(r, variable);
  if (storage && (storage->aliased || storage->kind == UW_STORAGE_GLOBAL))
    uw_far_write(r->far, uw_region_of_variable(&r->far->regions, variable),
                 vertex);
}

static bool writes_region(renamer *r, uint32_t n, uw_region region) {
  const uw_statement *node =
      &r->code->nodes.items[r->procedure->nodes.first + n];
  uw_regions *regions = &r->far->regions;
  IFDS_EACH (s, r->strays_at, n)
    if (uw_regions_overlap(
            region,
            uw_region_of_stray(regions, r->index, &r->code->strays.items[*s])))
      return true;
  UW_EACH (a, node->assignments) {
    uint32_t target = r->code->assignments.items[a].target;
    if (storage_of(r, target) &&
        uw_regions_overlap(region, uw_region_of_variable(regions, target)))
      return true;
  }
  return node->call != UW_NONE;
}

static void clobber(renamer *r, uint32_t n, uint32_t variable) {
  if (version_of(r, variable)->clobbered)
    return;
  uw_region region = uw_region_of_variable(&r->far->regions, variable);
  if (!writes_region(r, n, region))
    return;
  uint32_t *reader = &r->from_region[variable - r->procedure->variables.first];
  if (!*reader) {
    *reader = uw_add_vertex(r->graph, UW_NONE) + 1;
    uw_far_read(r->far, region, *reader - 1);
  }
  uint32_t vertex = uw_add_vertex(r->graph, UW_NONE);
  depend(r, version_of(r, variable)->vertex, vertex);
  depend(r, *reader - 1, vertex);
  define(r, variable, (version){vertex, true});
}

/* ---- Calls ---- */

static void add_port(renamer *r, uint32_t vertex, uint32_t formal) {
  UW_PUSH(r->graph->arena, r->graph->ports, (uw_port){vertex, formal});
}

/* The arguments' vertices are consecutive, from `arguments`. */
static void add_ins(renamer *r, uint32_t id, uint32_t v, uint32_t arguments) {
  const uw_code *code = r->code;
  const uw_invocation *invocation = &code->invocations.items[v];
  const uw_procedure *callee = &code->procedures.items[invocation->callee];
  const uw_call_site *site = &code->calls.items[code->nodes.items[id].call];
  uint32_t first = r->graph->ports.count;
  add_port(r, uw_vertex_of_node(r->graph, id), UW_NONE);
  for (uint32_t k = 0; k < uw_passed_count(site, callee); k++)
    add_port(r, arguments + k, callee->parameters[k]);
  UW_EACH (b, invocation->bindings) {
    const uw_binding *binding = &code->bindings.items[b];
    if (binding->formal != callee->result)
      add_port(r, version_of(r, binding->actual)->vertex, binding->formal);
  }
  r->graph->crossings[v] =
      (uw_crossing){id, .ins = {first, r->graph->ports.count - first}};
}

/* The return site's vertex says that the call has come back. Vertices from
 * `fresh` on are versions that this call has made already. */
static void add_outs(renamer *r, uint32_t id, uint32_t v, uint32_t fresh) {
  uint32_t site = uw_vertex_of_node(r->graph, id + 1);
  uint32_t first = r->graph->ports.count;
  add_port(r, site, UW_NONE);
  UW_EACH (b, r->code->invocations.items[v].bindings) {
    const uw_binding *binding = &r->code->bindings.items[b];
    uint32_t old = version_of(r, binding->actual)->vertex;
    if (!binding->returns)
      continue;
    uint32_t vertex = old >= fresh ? old : uw_add_vertex(r->graph, UW_NONE);
    if (vertex != old) {
      depend(r, site, vertex);
      depend(r, binding->decides ? UW_NONE : old, vertex);
      define(r, binding->actual, (version){vertex, false});
    }
    const uw_storage *formal = storage_of(r, binding->formal);
    if (formal && formal->kind == UW_STORAGE_POINTEE && !formal->aliased)
      publish(r, binding->actual, vertex);
    add_port(r, vertex, binding->formal);
  }
  r->graph->crossings[v].outs = (uw_span){first, r->graph->ports.count - first};
}

/* The callee is outside the program, and may read and write the pointees. */
static void call_outside(renamer *r, uint32_t id, uint32_t arguments) {
  const uw_call_site *site =
      &r->code->calls.items[r->code->nodes.items[id].call];
  uint32_t vertex = uw_add_vertex(r->graph, id);
  depend(r, uw_vertex_of_node(r->graph, id), vertex);
  UW_EACH (k, site->arguments) {
    depend(r, arguments + k - site->arguments.first, vertex);
    read_all(r, r->code->arguments.items[k].pointees, vertex);
  }
  UW_EACH (v, site->invocations)
    UW_EACH (b, r->code->invocations.items[v].bindings) {
      const uw_binding *binding = &r->code->bindings.items[b];
      if (binding->returns &&
          uw_variable_kind(r->code, binding->formal) != UW_STORAGE_GLOBAL)
        define(r, binding->actual, (version){vertex, false});
    }
}

static void visit_call(renamer *r, uint32_t id) {
  const uw_call_site *site =
      &r->code->calls.items[r->code->nodes.items[id].call];
  uint32_t call = uw_vertex_of_node(r->graph, id);
  uint32_t arguments = r->graph->nodes.count;
  uint32_t named = site->arguments.count;
  UW_EACH (v, site->invocations) {
    const uw_procedure *callee =
        &r->code->procedures.items[r->code->invocations.items[v].callee];
    named = uw_passed_count(site, callee) < named
                ? uw_passed_count(site, callee)
                : named;
  }
  read_operands(r, site->inst, (uw_span){0, 1}, call);
  for (uint32_t k = 0; k < site->arguments.count; k++) {
    uint32_t vertex = uw_add_vertex(r->graph, id);
    read_all(r, r->code->arguments.items[site->arguments.first + k].sources,
             vertex);
    read_operands(r, site->inst, (uw_span){k + 1, 1},
                  k < named ? vertex : call);
  }
  depend(r, call, uw_vertex_of_node(r->graph, id + 1));
  uw_ids possible = {0};
  UW_EACH (v, site->invocations)
    if (uw_may_invoke(&r->far->regions, site,
                      r->code->invocations.items[v].callee))
      UW_PUSH(r->scratch, possible, v);
  for (uint32_t i = 0; i < possible.count; i++)
    add_ins(r, id, possible.items[i], arguments);
  uint32_t fresh = r->graph->nodes.count;
  for (uint32_t i = 0; i < possible.count; i++)
    add_outs(r, id, possible.items[i], fresh);
  if (!possible.count)
    call_outside(r, id, arguments);
}

/* ---- Statements ---- */

/* All are read before any is written. */
static void assign(renamer *r, uint32_t id) {
  uw_span assignments = r->code->nodes.items[id].assignments;
  uint32_t first = r->graph->nodes.count;
  UW_EACH (a, assignments) {
    const uw_assignment *assignment = &r->code->assignments.items[a];
    uint32_t vertex = uw_add_vertex(r->graph, id);
    depend(r, uw_vertex_of_node(r->graph, id), vertex);
    read_all(r, assignment->value.sources, vertex);
  }
  UW_EACH (a, assignments) {
    const uw_assignment *assignment = &r->code->assignments.items[a];
    uint32_t vertex = first + a - assignments.first;
    if (assignment->strength != UW_STRONGLY) {
      /* The old value goes past the statement, not through it. */
      uint32_t either = uw_add_vertex(r->graph, UW_NONE);
      depend(r, version_of(r, assignment->target)->vertex, either);
      depend(r, vertex, either);
      define(r, assignment->target, (version){either, false});
    } else {
      define(r, assignment->target, (version){vertex, false});
    }
    if (assignment->value.kind != UW_VALUE_UNSET)
      publish(r, assignment->target, vertex);
  }
}

static void touch_strays(renamer *r, uint32_t n, uint32_t vertex) {
  IFDS_EACH (s, r->strays_at, n) {
    const uw_stray *stray = &r->code->strays.items[*s];
    (stray->writes ? uw_far_write : uw_far_read)(
        r->far, uw_region_of_stray(&r->far->regions, r->index, stray), vertex);
  }
}

/* A statement's last instruction is what it does. */
static void read_strays(renamer *r, const uw_statement *node, uint32_t vertex) {
  if (!node->insts.count || node->kind == UW_NODE_FORK ||
      node->kind == UW_NODE_JOIN || node->kind == UW_NODE_CALL)
    return;
  uint32_t last = node->insts.first + node->insts.count - 1;
  const uw_inst *inst = &r->procedure->function->insts[last];
  depend(r, r->strayed[last], vertex);
  read_operands(r, last, (uw_span){0, uw_operand_count(inst)}, vertex);
}

static void visit(renamer *r, uint32_t n) {
  uint32_t id = r->procedure->nodes.first + n;
  const uw_statement *node = &r->code->nodes.items[id];
  uint32_t vertex = uw_vertex_of_node(r->graph, id);
  IFDS_EACH (phi, r->phis_at, n)
    define(r, r->phis.items[*phi].formal,
           (version){r->phis.items[*phi].vertex, false});
  read_all(r, node->needs, vertex);
  read_strays(r, node, vertex);
  touch_strays(r, n, vertex);
  assign(r, id);
  if (node->kind == UW_NODE_CALL)
    visit_call(r, id);
  UW_EACH (i, node->clobbers)
    clobber(r, n, r->code->ids.items[i]);
  if (node->kind == UW_NODE_EXIT)
    UW_EACH (v, r->procedure->variables)
      r->graph->formal_out[v] = version_of(r, v)->vertex;
  IFDS_EACH (next, r->flow.successors, n)
    IFDS_EACH (phi, r->phis_at, *next)
      depend(r, version_of(r, r->phis.items[*phi].formal)->vertex,
             r->phis.items[*phi].vertex);
}

/* Each entry of the stack is a node, and how many changes to keep before it. */
static void walk_dominator_tree(renamer *r) {
  ifds_links stack = {0};
  UW_RESERVE(r->scratch, r->changes, 1);
  UW_PUSH(r->scratch, stack, (ifds_link){0, r->changes.count});
  while (stack.count) {
    ifds_link next = UW_POP(stack);
    while (r->changes.count > next.item) {
      change undone = UW_POP(r->changes);
      *version_of(r, undone.variable) = undone.old;
    }
    visit(r, next.key);
    ifds_lists children = r->flow.children;
    for (uint32_t i = children.first[next.key + 1];
         i-- > children.first[next.key];)
      UW_PUSH(r->scratch, stack,
              (ifds_link){children.items[i], r->changes.count});
  }
}

void uw_add_data(uw_far *far, uw_arena *scratch, uint32_t p) {
  const uw_code *code = far->graph->code;
  const uw_procedure *procedure = &code->procedures.items[p];
  uint32_t base = procedure->nodes.first;
  ifds_links arcs = {0};
  UW_EACH (a, procedure->arcs)
    UW_PUSH(scratch, arcs,
            (ifds_link){code->arcs.items[a].from - base,
                        code->arcs.items[a].to - base});
  renamer r = {
      far,
      far->graph,
      scratch,
      code,
      p,
      procedure,
      .flow = uw_find_dominance(scratch, &arcs, procedure->nodes.count, 0),
      .current = UW_NEW(scratch, version, procedure->variables.count),
      .from_region = UW_NEW(scratch, uint32_t, procedure->variables.count)};
  UW_EACH (v, procedure->variables)
    version_of(&r, v)->vertex = uw_formal_in(r.graph, p, v);
  follow_strays(&r);
  place_phis(&r);
  walk_dominator_tree(&r);
}
