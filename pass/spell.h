/* Answers requests for the source's spelling of memory. */
#ifndef UW_PASS_SPELL_H
#define UW_PASS_SPELL_H

#include "bridge.h"
#include "unwritten/module.h"

/* Reads only the functions that the requests name, and leaves the answers in
 * `arena`. Returns false if memory runs out. */
bool uw_spell(LLVMModuleRef ir, uw_spelling *requests, size_t count,
              uw_arena *arena);

#endif
