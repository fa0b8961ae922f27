/* A data-flow problem over C, and its instance for one program.
 *
 * A fact is a variable and a tag. Most problems have one fact a variable; in
 * the others the tag is a definition, a constant or an expression. A problem
 * says which facts there are and what a statement does to them. The instance
 * builds the supergraph, whose procedures and nodes have the ids of code.h. */
#ifndef UW_PROBLEMS_PROBLEM_H
#define UW_PROBLEMS_PROBLEM_H

#include "ifds/ifds.h"
#include "supergraph/code.h"

typedef struct uw_instance uw_instance;

/* A call and one of its callees. */
typedef struct uw_crossing {
  const uw_statement *node;
  const uw_call_site *site;
  const uw_invocation *invocation;
  const uw_procedure *callee;
  ifds_edge around, in, out; /* call-to-return, call-to-start, exit-to-return */
} uw_crossing;

typedef struct uw_problem {
  const char *name;
  ifds_direction direction;
  ifds_meet meet;
  /* Tags the variables. If NULL, each variable is one fact. */
  void (*tag)(uw_instance *instance);
  /* The name of a tagged fact. */
  const char *(*spell)(const uw_instance *instance, uw_arena *arena,
                       uint32_t variable, uint32_t tag);
  /* The flow function of an edge that leaves a node, within its procedure. */
  void (*step)(uw_instance *instance, ifds_edge edge, const uw_statement *node);
  /* The flow functions into a callee and out of it. */
  void (*cross)(uw_instance *instance, const uw_crossing *call);
  /* The facts that hold where analysis begins at a procedure. May be NULL. */
  void (*seed)(uw_instance *instance, uint32_t procedure);
  /* Adds the probes of a node. May be NULL. */
  void (*probe)(uw_instance *instance, uint32_t node);
} uw_problem;

extern const uw_problem uw_uninitialized, uw_reaching_definitions,
    uw_available_expressions, uw_live_variables, uw_truly_live_variables,
    uw_copy_constants, uw_taint_problem;

/* A use to report if its variable's fact holds at its node. */
typedef struct uw_probe {
  uint32_t node, variable;
  uw_position position;
  const char *sink;  /* the function that takes it, in the taint problem */
  uint32_t argument; /* and as which argument, from 1 */
} uw_probe;

typedef struct uw_tag_link {
  uint32_t from, to;
} uw_tag_link;

/* All zeros is empty. */
struct uw_instance {
  uw_arena arena;
  const uw_code *code;
  const uw_problem *problem;
  void *state; /* the problem's own */
  ifds_graph *graph;
  uw_ids *tags;          /* by variable, ascending; NULL if there are none */
  ifds_fact *first_fact; /* by variable, within its procedure */
  UW_VECTOR(uw_tag_link) links;
  UW_VECTOR(uw_probe) probes; /* by node */
  uw_ids scratch;
};

/* The problem of this name. Without one, the error lists the names. */
const uw_problem *uw_find_problem(const char *name, uw_error *error);

/* Fills an empty instance, which the caller frees even if this fails. */
bool uw_instance_build(uw_instance *instance, const uw_problem *problem,
                       const uw_program *program, const uw_library *library,
                       uw_code_options options, uw_error *error);
void uw_instance_free(uw_instance *instance);

/* True for IFDS_OK; otherwise false, with the status as the error. */
bool uw_ifds_succeeds(ifds_status status, uw_error *error);

/* ---- For a problem's `tag` ---- */

void uw_add_tag(uw_instance *instance, uint32_t variable, uint32_t tag);
/* Gives `to` all the tags that `from` has or comes to have. */
void uw_link_tags(uw_instance *instance, uint32_t from, uint32_t to);
/* Links what uw_share needs linked. */
void uw_link_binding(uw_instance *instance, const uw_binding *binding);

/* Settles the tags and numbers the facts. */
void uw_number_facts(uw_instance *instance);

/* ---- For its flow functions ---- */

static inline uint32_t uw_fact_count_of(const uw_instance *instance,
                                        uint32_t variable) {
  return instance->tags ? instance->tags[variable].count : 1;
}

/* The variable must have the tag. */
ifds_fact uw_fact_of(const uw_instance *instance, uint32_t variable,
                     uint32_t tag);

/* These act on all of a variable's facts. A fact is carried to the one with the
 * same tag, so tagged variables must be linked. */
void uw_gen(uw_instance *instance, ifds_edge edge, uint32_t variable);
void uw_kill(uw_instance *instance, ifds_edge edge, uint32_t variable);
void uw_carry(uw_instance *instance, ifds_edge edge, uint32_t from,
              uint32_t to);

/* Carries between a variable and each of a span of `ids` that its value comes
 * from: to the variable if the problem is forward, and from it if backward. */
void uw_carry_sources(uw_instance *instance, ifds_edge edge, uw_span sources,
                      uint32_t target);

/* Lets a bound variable's facts into the callee, and back if it may change. */
void uw_share(uw_instance *instance, const uw_crossing *call,
              const uw_binding *binding);
void uw_share_all(uw_instance *instance, const uw_crossing *call);

/* Shares all, and carries each argument's sources to its parameter. */
void uw_share_and_pass(uw_instance *instance, const uw_crossing *call);

/* How many arguments of the call the callee has a parameter for. */
static inline uint32_t uw_passed_count(const uw_call_site *site,
                                       const uw_procedure *callee) {
  uint32_t count = callee->function->param_count;
  return site->arguments.count < count ? site->arguments.count : count;
}

/* Seeds what a caller outside the program may read after the procedure. */
void uw_seed_outputs(uw_instance *instance, uint32_t procedure);

/* The first value of a global's part, if it is a known number. */
bool uw_first_value(const uw_code *code, uint32_t variable, int64_t *number);

#endif
