/* The words that the parts of this layer share: call sites, their targets, and
 * what is recorded of each function and global. */
#ifndef UW_MEMORY_ENTITIES_H
#define UW_MEMORY_ENTITIES_H

#include "unwritten/library.h"
#include "unwritten/program.h"

#include <string.h>

typedef struct uw_site {
  uint32_t function, inst;
} uw_site;

enum uw_trait {
  UW_ADDRESS_TAKEN = 1, /* its address is stored, passed or returned */
  UW_STORED_TO = 2,     /* a global that some store names */
  UW_RECURSIVE = 4,
  UW_ESCAPED = 8, /* a function whose address may reach code out of sight */
  UW_COPIED = 16, /* a global that some memcpy or struct assignment names */
  /* A library function, or a wrapper of one at any depth, that only hands out a
   * new block, perhaps with the contents of an old one, or only frees one. */
  UW_ALLOCATOR = 32,
  UW_REALLOCATOR = 64,
  UW_DEALLOCATOR = 128,
};

typedef struct uw_node {
  const uw_model *model; /* if a model takes the place of its body */
  uint32_t traits;
  uint32_t first_caller, caller_count;
  uint32_t first_callee, callee_count;
  uint32_t rank;      /* its place in `order` */
  uint32_t component; /* the rank of the last member of its cycle */
} uw_node;

/* The functions that a call may reach: with a body, a model or neither. */
typedef struct uw_targets {
  uint32_t count;
  /* They were stored in this member of some struct, perhaps another one. */
  bool by_member;
  bool open;                /* code out of sight may supply further ones */
  const uint32_t *entities; /* in increasing order */
} uw_targets;

/* What an address is made from, without its offsets and indexes. */
static inline uw_ref uw_address_base(const uw_function *function,
                                     uw_ref address) {
  while (uw_kind_of(address) == UW_REF_INST) {
    const uw_inst *inst = &function->insts[uw_index_of(address)];
    if (inst->op != UW_OFFSET && inst->op != UW_INDEX)
      break;
    address = inst->a;
  }
  return address;
}

static inline const uw_unit *uw_unit_of(const uw_program *program,
                                        uint32_t entity) {
  return &program->units[program->entities[entity].unit];
}

/* The body that a call of `entity` runs, or NULL. */
static inline const uw_function *uw_body_to_run(const uw_program *program,
                                                const uw_node *nodes,
                                                uint32_t entity) {
  return nodes[entity].model ? NULL : program->entities[entity].function;
}

static inline uint64_t uw_site_key(uw_site site) {
  return (uint64_t)site.function << 32 | site.inst;
}

static inline bool uw_is_main(const uw_program *program, uint32_t entity) {
  return program->entities[entity].exported &&
         !strcmp(program->entities[entity].name, "main");
}

/* With a `main`, nothing out of sight is taken to name exported entities. */
static inline bool uw_has_main(const uw_program *program) {
  for (uint32_t e = 0; e < program->entity_count; e++)
    if (program->entities[e].function && uw_is_main(program, e))
      return true;
  return false;
}

#endif
