/* One job: get a module's IR, lower it and promote it. Only the compact model
 * and the compressed IR outlive the job, so memory grows slowly with the size
 * of the program. */
#include "loader.h"

#include "driver/packed.h"
#include "support/try.h"
#include "unwritten/lower.h"

#include <string.h>

static const void *fetch_packed(void *context, uw_arena *arena, size_t *size) {
  const uw_job *job = context;
  uw_bytes plain = {0};
  if (!uw_unpack(arena, job->packed, &plain))
    return NULL;
  *size = plain.size;
  return plain.data;
}

static void keep_packed(uw_job *job, uw_bytes packed) {
  job->packed =
      (uw_bytes){uw_copy(&job->arena, packed.data, packed.size), packed.size};
}

static bool compile_source(uw_loader *loader, uw_job *job, uw_arena *scratch,
                           uw_bytes *ir, uw_error *error) {
  uw_compiled compiled;
  if (!uw_cache_compile(&loader->cache, scratch, &job->recipe, &compiled,
                        error))
    return uw_fail(error, "cannot compile '%s': %s", job->name, error->message);
  *ir = compiled.bitcode;
  job->from_cache = compiled.from_cache;
  keep_packed(job, compiled.packed);
  return true;
}

static bool read_ir(uw_job *job, uw_arena *scratch, uw_bytes *ir,
                    uw_error *error) {
  if (!uw_read_file(scratch, job->name, UW_MIB(UW_IR_MIB), ir, error))
    return false;
  if (!ir->size)
    return uw_fail(error, "'%s' is empty", job->name);
  bool is_text = strcmp(uw_path_extension(job->name), ".ll") == 0 &&
                 strncmp(ir->data, "BC", 2) != 0;
  if (is_text &&
      !uw_decode_text(scratch, ir->data, ir->size, job->name, ir, error))
    return false;
  keep_packed(job, uw_pack(scratch, *ir));
  return true;
}

static bool get_ir(uw_loader *loader, uw_job *job, uw_arena *scratch,
                   uw_bytes *ir, uw_error *error) {
  if (job->kind == UW_JOB_SOURCE)
    return compile_source(loader, job, scratch, ir, error);
  if (job->kind == UW_JOB_IR)
    return read_ir(job, scratch, ir, error);
  ir->data = (char *)uw_embedded_unpack(job->embedded, scratch, error);
  ir->size = job->embedded->size;
  return ir->data != NULL;
}

static uw_module *lower(uw_job *job, uw_bytes ir, uw_error *error) {
  if (job->embedded)
    return uw_lower_compiled(ir.data, ir.size, job->name, uw_embedded_fetch,
                             job->embedded, error);
  if (job->kind == UW_JOB_SOURCE)
    return uw_lower_compiled(ir.data, ir.size, job->name, fetch_packed, job,
                             error);
  return uw_lower_buffer(ir.data, ir.size, job->name, fetch_packed, job, error);
}

static bool load(uw_loader *loader, uw_job *job, uw_arena *scratch,
                 uw_error *error) {
  job->arena.escape = scratch->escape;
  uw_bytes ir = {0};
  if (!get_ir(loader, job, scratch, &ir, error))
    return false;
  job->hash = uw_hash_bytes(ir.data, ir.size);
  if (loader->form == UW_BOTH) {
    job->lowered = lower(job, ir, error);
    if (!job->lowered)
      return false;
  }
  job->module = lower(job, ir, error);
  if (!job->module || loader->form == UW_LOWERED)
    return job->module != NULL;
  job->module = uw_promote(job->module, error);
  return job->module != NULL;
}

static bool keep_failure(uw_job *job, const uw_error *error) {
  job->failure = strstr(error->message, job->name)
                     ? uw_strdup(&job->arena, error->message)
                     : uw_format(&job->arena, "cannot check '%s': %s",
                                 job->name, error->message);
  return true;
}

void uw_do_job(uw_loader *loader, uw_job *job) {
  uw_arena scratch = {0};
  uw_error error;
  bool done = UW_TRY(&scratch, &error, load(loader, job, &scratch, &error));
  uw_arena_free(&scratch);
  job->arena.escape = NULL;
  if (!done && !UW_TRY(&job->arena, &error, keep_failure(job, &error)))
    job->failure = "out of memory";
}
