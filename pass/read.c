/* Lowers IR that is in a buffer. LLVM's form of it is freed at once, and read
 * again, lazily, if a finding needs a name. */
#include "config.h"
#include "lowering.h"
#include "spell.h"
#include "support/try.h"
#include "unwritten/lower.h"

#include <string.h>

/* Where a module's IR can be had again. */
typedef struct origin {
  uw_ir_fetch *fetch;
  void *context; /* with no `fetch`, the IR itself */
  size_t size;
  uint64_t hash;
} origin;

/* A file that has changed since it was verified gives no names. */
static bool spell_fetched(const origin *from, uw_arena *fetched,
                          uw_spelling *requests, size_t count,
                          uw_arena *arena) {
  size_t size = from->size;
  const void *data =
      from->fetch ? from->fetch(from->context, fetched, &size) : from->context;
  if (!data || size != from->size ||
      (from->fetch && uw_hash_bytes(data, size) != from->hash))
    return true;
  LLVMModuleRef ir = uw_ir_read(data, size, true).module;
  bool done = ir && uw_spell(ir, requests, count, arena);
  uw_ir_dispose(ir);
  return done;
}

static void spell_again(const uw_module *module, uw_spelling *requests,
                        size_t count, uw_arena *arena) {
  if (!count)
    return;
  uw_arena fetched = {0};
  uw_error error;
  bool done = UW_TRY(
      &fetched, &error,
      spell_fetched(module->spell_context, &fetched, requests, count, arena));
  uw_arena_free(&fetched);
  if (!done)
    uw_out_of_memory(arena);
}

static bool remember(uw_module *module, origin from, const void *data) {
  if (from.fetch && data)
    from.hash = uw_hash_bytes(data, from.size);
  else if (!from.fetch)
    from.context = uw_copy(&module->arena, data, from.size);
  module->spell = spell_again;
  module->spell_context = uw_copy(&module->arena, &from, sizeof from);
  return true;
}

static void explain(const uw_ir_reading *reading, const char *name,
                    uw_error *error) {
  if (reading->status == UW_IR_TOO_NEW)
    uw_fail(error,
            "%s: the bitcode is too new: LLVM %s wrote it, and this is built "
            "for LLVM %s",
            name, reading->detail, UW_LLVM_VERSION);
  else if (reading->status == UW_IR_INVALID)
    uw_fail(error, "%s: invalid IR: %s", name, reading->detail);
  else if (reading->line)
    uw_fail(error, "%s:%u:%u: invalid IR: %s", name, reading->line,
            reading->column, reading->detail);
  else
    uw_fail(error, "%s: broken bitcode or IR: %s", name,
            *reading->detail ? reading->detail : "LLVM cannot read it");
}

static bool could_be_text(const void *data, size_t size, const char *name) {
  const char *suffix = strrchr(name, '.');
  return size ? !memchr(data, 0, size) : !suffix || strcmp(suffix, ".bc") != 0;
}

static uw_module *lower(const void *data, origin from, const char *name,
                        bool trusted, uw_error *error) {
  size_t size = from.size;
  if (!uw_ir_is_bitcode(data, size) && !could_be_text(data, size, name)) {
    uw_fail(error, "%s: neither LLVM bitcode nor IR text", name);
    return NULL;
  }
  uw_ir_reading reading =
      uw_ir_read(data, size, trusted && uw_ir_is_bitcode(data, size));
  if (!reading.module) {
    explain(&reading, name, error);
    return NULL;
  }
  size_t length = 0;
  LLVMGetSourceFileName(reading.module, &length);
  if (!length)
    LLVMSetSourceFileName(reading.module, name, strlen(name));
  uw_error cause;
  uw_module *module = uw_consume_module(reading.module, &cause);
  uw_ir_dispose(reading.module);
  if (module && UW_TRY(&module->arena, &cause, remember(module, from, data)))
    return module;
  uw_module_free(module);
  uw_fail(error, "%s: %s", name, cause.message);
  return NULL;
}

uw_module *uw_lower_buffer(const void *data, size_t size, const char *name,
                           uw_ir_fetch *fetch, void *fetch_context,
                           uw_error *error) {
  origin from = {fetch, fetch_context, size, 0};
  return lower(data, from, name, false, error);
}

uw_module *uw_lower_compiled(const void *data, size_t size, const char *name,
                             uw_ir_fetch *fetch, void *fetch_context,
                             uw_error *error) {
  origin from = {fetch, fetch_context, size, 0};
  return lower(data, from, name, true, error);
}

bool uw_restore_spelling(uw_module *module, uw_ir_fetch *fetch,
                         void *fetch_context, size_t size, uint64_t hash,
                         uw_error *error) {
  origin from = {fetch, fetch_context, size, hash};
  return UW_TRY(&module->arena, error, remember(module, from, NULL));
}

const char *uw_llvm_version(void) { return UW_LLVM_VERSION; }
