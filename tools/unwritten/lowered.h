/* Promoted modules in the cache, so that a file which has not changed is not
 * read by LLVM again. They belong to this build of the command alone. */
#ifndef UW_TOOLS_LOWERED_H
#define UW_TOOLS_LOWERED_H

#include "driver/cache.h"
#include "unwritten/module.h"

/* What a module was lowered from. */
typedef struct uw_lowered_from {
  uint64_t slot;   /* names the entry, which a later version replaces */
  uint64_t stored; /* a hash of the input as it is stored, perhaps packed */
  uint64_t ir_size, ir_hash;
} uw_lowered_from;

/* The module for this slot and this stored input, or NULL. It cannot spell yet.
 * Fills in the rest of `from`. */
uw_module *uw_find_lowered(uw_cache *cache, uw_lowered_from *from);

void uw_keep_lowered(uw_cache *cache, uw_arena *scratch, uw_lowered_from from,
                     const uw_module *module);

#endif
