/* A program as its client describes it for summaries. */
#ifndef IFDS_PROGRAM_H
#define IFDS_PROGRAM_H

#include "ifds/builder.h"
#include "ifds/digraph.h"
#include "ifds/summary.h"

typedef struct ifds_program_procedure {
  ifds_procedure parent;
  ifds_point entry; /* the exit is the next point */
  uint32_t variables;
} ifds_program_procedure;

typedef struct ifds_program_variable {
  ifds_procedure owner;
  uint32_t index; /* among its owner's */
  bool is_formal;
} ifds_program_variable;

typedef struct ifds_program_access {
  ifds_point point;
  ifds_variable variable;
  ifds_access access;
} ifds_program_access;

typedef struct ifds_program_invocation {
  ifds_point point;
  ifds_procedure caller, callee;
} ifds_program_invocation;

typedef struct ifds_binding {
  ifds_invocation invocation;
  ifds_variable actual, formal;
} ifds_binding;

struct ifds_program {
  ifds_builder builder;
  uint32_t globals;
  UW_VECTOR(ifds_program_procedure) procedures;
  UW_VECTOR(ifds_program_variable) variables;
  uw_ids points; /* each one's procedure */
  ifds_links flows;
  UW_VECTOR(ifds_program_access) accesses;
  UW_VECTOR(ifds_program_invocation) invocations;
  UW_VECTOR(ifds_binding) bindings;
};

static inline ifds_procedure ifds_parent(const ifds_program *program,
                                         ifds_procedure procedure) {
  return program->procedures.items[procedure].parent;
}

/* Whether `outer` is `inner` or around it. IFDS_NONE is around everything. */
bool ifds_encloses(const ifds_program *program, ifds_procedure outer,
                   ifds_procedure inner);

#endif
