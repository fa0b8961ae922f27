/* Moves the memory that constraints name back over a write. */
#ifndef UW_CHECKER_STORES_H
#define UW_CHECKER_STORES_H

#include "checker/walk.h"

typedef struct uw_write {
  uint32_t inst, key;
  uw_ref pointer;
  uw_term_id address;
  uw_term_id size; /* 0 for the rest of the member or object */
  enum {
    UW_WRITES_VALUE, /* `value`, which has `bits` bits */
    UW_WRITES_BYTES, /* each is `value` */
    UW_WRITES_COPY,  /* of what is at `value` */
    UW_WRITES_UNKNOWN,
  } kind;
  uw_term_id value;
  unsigned bits;
  uw_source source; /* of what is not known */
} uw_write;

bool uw_pass_write(uw_walk *w, const uw_write *write);

/* The local that an address lies in, or UW_NONE. */
uint32_t uw_local_at(const uw_walk *w, uw_term_id address);

/* The memory classes of all that the constraints name. */
uint64_t uw_named_memory(uw_walk *w);

/* Calls `visit` for each term of memory in a term, innermost first. */
typedef void uw_memory_visitor(void *context, uw_term_id memory);
void uw_visit_memory(const uw_terms *terms, uw_term_id id,
                     uw_memory_visitor *visit, void *context);

#endif
