/* Fact spaces. A cell has only the tags that can flow to it along some chain of
 * links, which keeps them far smaller than cells times tags. */
#ifndef UW_SUPERGRAPH_API_TAGS_H
#define UW_SUPERGRAPH_API_TAGS_H

#include "ifds/ifds.h"
#include "supergraph/code.h"

/* It gives `to` all the tags that `from` has or comes to have. */
typedef struct uw_tag_link {
  uint32_t from, to;
} uw_tag_link;

typedef struct uw_facts {
  uw_ids *tags; /* by cell, ascending once numbered; NULL if there are none */
  UW_VECTOR(uw_tag_link) links;
  ifds_fact *first; /* by cell, within its procedure */
} uw_facts;

/* Settles the tags and numbers the facts. */
void uw_number_facts(uw_arena *arena, const uw_code *code, uw_facts *facts);

static inline uint32_t uw_fact_count_of(const uw_facts *facts, uint32_t cell) {
  return facts->tags ? facts->tags[cell].count : 1;
}

static inline uint32_t uw_tag_at(const uw_facts *facts, uint32_t cell,
                                 uint32_t index) {
  return facts->tags ? facts->tags[cell].items[index] : 0;
}

/* How many of the cell's tags are less than `tag`. */
uint32_t uw_tags_below(const uw_facts *facts, uint32_t cell, uint32_t tag);

/* The cell's fact for a tag, or IFDS_NONE. */
ifds_fact uw_fact_of(const uw_facts *facts, uint32_t cell, uint32_t tag);

/* The cell, among a procedure's, that a fact is about. */
uint32_t uw_cell_of(const uw_facts *facts, uw_span cells, ifds_fact fact);

#endif
