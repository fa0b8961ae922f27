/* The call graph of a promoted program, and what is known of each entity from
 * one look at all the code. */
#ifndef UW_PROGRAM_CALLS_H
#define UW_PROGRAM_CALLS_H

#include "support/hash.h"
#include "support/vector.h"
#include "unwritten/library.h"
#include "unwritten/program.h"

#include <string.h>

typedef struct uw_site {
  uint32_t function, inst;
} uw_site;

enum uw_trait {
  UW_ADDRESS_TAKEN = 1, /* its address goes somewhere that is not followed */
  UW_STORED_TO = 2,     /* a global that some store names */
  UW_RECURSIVE = 4,
};

typedef struct uw_node {
  const uw_model *model; /* if a model takes the place of its body */
  uint32_t traits;
  uint32_t first_caller, caller_count;
  uint32_t first_callee, callee_count;
  uint32_t rank;      /* its place in `order` */
  uint32_t component; /* the rank of the last member of its cycle */
} uw_node;

/* The functions that an indirect call may reach. */
enum { UW_MOST_TARGETS = 8 };
typedef struct uw_targets {
  uint32_t count;
  /* They were stored in this member of some struct, perhaps another one. */
  bool by_member;
  uint32_t entities[UW_MOST_TARGETS];
} uw_targets;

typedef struct uw_calls {
  const uw_program *program;
  uw_node *nodes; /* by entity */
  uw_site *callers;
  uint32_t *callees;
  uw_ids order;    /* the functions with bodies, callees before callers */
  uw_map indirect; /* by site: an index into `targets`, plus one */
  UW_VECTOR(uw_targets) targets;
} uw_calls;

void uw_calls_build(uw_arena *arena, const uw_program *program,
                    const uw_library *library, uw_calls *calls);

/* Resolves indirect calls, given the direct callers of each function. */
void uw_resolve_targets(uw_arena *arena, uw_calls *calls);

/* The targets of an indirect call, or NULL if they are not all known. */
const uw_targets *uw_targets_at(const uw_calls *calls, uw_site site);

/* The one function that a call can reach, or UW_NONE. */
uint32_t uw_callee_at(const uw_calls *calls, uw_site site);

/* What an address is made from, without its offsets and indexes. */
uw_ref uw_address_base(const uw_function *function, uw_ref address);

static inline const uw_unit *uw_unit_of(const uw_program *program,
                                        uint32_t entity) {
  return &program->units[program->entities[entity].unit];
}

static inline uint64_t uw_site_key(uw_site site) {
  return (uint64_t)site.function << 32 | site.inst;
}

static inline bool uw_is_main(const uw_program *program, uint32_t entity) {
  return program->entities[entity].exported &&
         !strcmp(program->entities[entity].name, "main");
}

/* Whether code that the analysis does not see may call the function. */
static inline bool uw_is_entry(const uw_calls *calls, uint32_t entity) {
  return calls->program->entities[entity].exported ||
         calls->nodes[entity].traits & UW_ADDRESS_TAKEN;
}

#endif
