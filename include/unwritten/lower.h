/* From LLVM bitcode or IR text to the program model. Implemented in pass/. */
#ifndef UNWRITTEN_LOWER_H
#define UNWRITTEN_LOWER_H

#include "support/error.h"
#include "unwritten/module.h"

/* Fetches a module's IR again, into `arena`. Returns NULL if it cannot. */
typedef const void *uw_ir_fetch(void *context, uw_arena *arena, size_t *size);

/* Lowers bitcode or IR text, and frees all that LLVM made of it. `name` names
 * the input in errors. Names for findings come from a second reading, so
 * `fetch` must work for as long as the module lives; with NULL the module keeps
 * a copy of `data`. Safe to call from several threads. Returns NULL on error.
 */
uw_module *uw_lower_buffer(const void *data, size_t size, const char *name,
                           uw_ir_fetch *fetch, void *fetch_context,
                           uw_error *error);

/* The same for bitcode that is known to be as Clang wrote it: fresh, or behind
 * a checksum. It skips LLVM's verifier and reads one function at a time, which
 * takes far less time and memory. */
uw_module *uw_lower_compiled(const void *data, size_t size, const char *name,
                             uw_ir_fetch *fetch, void *fetch_context,
                             uw_error *error);

/* Lets a module that was lowered earlier spell names again. Its IR has this
 * size and this uw_hash_bytes. Fails only if memory runs out. */
bool uw_restore_spelling(uw_module *module, uw_ir_fetch *fetch,
                         void *fetch_context, size_t size, uint64_t hash,
                         uw_error *error);

/* The version of LLVM that this was built for, as in "19.1.7". */
const char *uw_llvm_version(void);

#endif
