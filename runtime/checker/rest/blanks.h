/* The functions that hand out blocks of which nothing is written. */
#ifndef UW_CHECKER_REST_BLANKS_H
#define UW_CHECKER_REST_BLANKS_H

#include "supergraph/objects/atlas.h"

enum uw_blank {
  UW_BLANK = 1,
  UW_BLANK_RESIZED = 2, /* but for what an old block held */
  UW_BLANK_POOLED = 4,  /* it is cut from a larger one */
  UW_DRAWS_BLANKS =
      8, /* it calls an allocator at some depth, and clears nothing */
         /* It counts one more element of a grown array, and returns that. */
  UW_BLANK_SLOT = 16,
};

/* The flags of each entity. The atlas must have all its products. */
uint8_t *uw_find_blanks(uw_arena *arena, uw_atlas *atlas);

/* The flags of a call's result. */
uint8_t uw_blank_at(const uint8_t *blanks, const uw_body *body, uint32_t call);

/* Whether a function puts a blank block, of a size that it is passed, in the
 * member with this key, and does nothing that could fill it. */
bool uw_leaves_blank_in(const uint8_t *blanks, const uw_body *body,
                        uint32_t key);

#endif
