/* What earlier links of the same build have checked already. */
#ifndef UW_TOOLS_LINKED_SETTLED_H
#define UW_TOOLS_LINKED_SETTLED_H

#include "report/key_file.h"
#include "unwritten/module.h"

/* A module is settled if a link has checked it together with all that it leads
 * to, as a library is by the first program that uses it. */
typedef struct uw_settlement {
  size_t count;
  uint64_t *keys; /* each module's, in the build's ledger */
  bool *settled;
  size_t settled_count;
} uw_settlement;

/* `hashes` tell the modules apart, and `manner` the options. If another link is
 * at work on some of the modules, this waits for it. */
uw_settlement uw_find_settled(uw_arena *arena, uw_key_file *ledger,
                              uw_module *const *modules, const uint64_t *hashes,
                              size_t count, uint64_t manner);

/* The modules, with only so much of the settled ones as the others can reach.
 * They share the memory of the originals. */
uw_module **uw_cut_settled(uw_arena *arena, uw_module *const *modules,
                           const uw_settlement *settlement);

#endif
