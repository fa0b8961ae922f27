/* One job: get a module's IR, and find its model in the cache or else lower and
 * promote it. Only the compact model
 * and the compressed IR outlive the job, so memory grows slowly with the size
 * of the program. */
#include "loader.h"

#include "driver/packed.h"
#include "lowered.h"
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

static const void *fetch_file(void *context, uw_arena *arena, size_t *size) {
  const uw_job *job = context;
  uw_bytes plain = {0};
  uw_error ignored;
  if (!uw_read_file(arena, job->name, UW_MIB(UW_IR_MIB), &plain, &ignored))
    return NULL;
  *size = plain.size;
  return plain.data;
}

/* A job's IR, and how to get it again. */
typedef struct input {
  uw_bytes ir; /* empty if it has not been unpacked */
  uw_ir_fetch *fetch;
  void *context;
  uw_lowered_from from;
} input;

static bool compile_source(uw_loader *loader, uw_job *job, uw_arena *scratch,
                           input *in, uw_error *error) {
  const uw_revision *revision = loader->line->revision;
  uw_compiled compiled;
  if (!uw_cache_compile(&loader->cache, scratch, &job->recipe, &compiled,
                        error)) {
    job->is_stale =
        revision && revision->keeps_last_good &&
        uw_cache_last_good(&loader->cache, scratch, &job->recipe, &compiled);
    if (!job->is_stale)
      return uw_fail(error, "cannot compile '%s': %s", job->name,
                     error->message);
  }
  job->from_cache = compiled.from_cache;
  keep_packed(job, compiled.packed);
  *in = (input){compiled.bitcode,
                fetch_packed,
                job,
                {.slot = compiled.slot,
                 .stored = uw_hash_bytes(job->packed.data, job->packed.size)}};
  return true;
}

/* A module with no name of its own gets the file's. */
static bool read_ir(uw_job *job, uw_arena *scratch, input *in,
                    uw_error *error) {
  uw_bytes *ir = &in->ir;
  if (!uw_read_file(scratch, job->name, UW_MIB(UW_IR_MIB), ir, error))
    return false;
  if (!ir->size)
    return uw_fail(error, "'%s' is empty", job->name);
  bool is_text = strcmp(uw_path_extension(job->name), ".ll") == 0 &&
                 strncmp(ir->data, "BC", 2) != 0;
  if (is_text &&
      !uw_decode_text(scratch, ir->data, ir->size, job->name, ir, error))
    return false;
  struct stat status;
  bool stays = !is_text && !stat(job->name, &status) && S_ISREG(status.st_mode);
  if (!stays)
    keep_packed(job, uw_pack(scratch, *ir));
  in->fetch = stays ? fetch_file : fetch_packed;
  in->context = job;
  in->from.slot = uw_mix_text(0, uw_path_absolute(scratch, NULL, job->name));
  in->from.stored = uw_mix_text(uw_hash_bytes(ir->data, ir->size), job->name);
  return true;
}

static bool find_input(uw_loader *loader, uw_job *job, uw_arena *scratch,
                       input *in, uw_error *error) {
  if (job->kind == UW_JOB_SOURCE)
    return compile_source(loader, job, scratch, in, error);
  if (job->kind == UW_JOB_IR)
    return read_ir(job, scratch, in, error);
  uint64_t hash =
      uw_mix(uw_hash_bytes(job->embedded->packed, job->embedded->packed_size),
             job->embedded->size);
  *in = (input){.fetch = uw_embedded_fetch,
                .context = job->embedded,
                .from = {.slot = hash, .stored = hash}};
  return true;
}

static bool unpack(uw_job *job, uw_arena *scratch, input *in, uw_error *error) {
  if (job->embedded) {
    in->ir.data = (char *)uw_embedded_unpack(job->embedded, scratch, error);
    in->ir.size = job->embedded->size;
    return in->ir.data != NULL;
  }
  return in->ir.data || uw_unpack(scratch, job->packed, &in->ir) ||
         uw_fail(error, "its entry in the cache cannot be unpacked");
}

static uw_module *lower(const uw_job *job, const input *in, uw_error *error) {
  return (job->kind == UW_JOB_IR ? uw_lower_buffer : uw_lower_compiled)(
      in->ir.data, in->ir.size, job->name, in->fetch, in->context, error);
}

static bool lower_anew(uw_loader *loader, uw_job *job, uw_arena *scratch,
                       input *in, uw_error *error) {
  if (!unpack(job, scratch, in, error))
    return false;
  job->was_lowered = true;
  in->from.ir_size = in->ir.size;
  in->from.ir_hash = uw_hash_bytes(in->ir.data, in->ir.size);
  if (loader->form == UW_BOTH) {
    job->lowered = lower(job, in, error);
    if (!job->lowered)
      return false;
  }
  job->module = lower(job, in, error);
  if (job->module && loader->form != UW_LOWERED)
    job->module = uw_promote(job->module, error);
  if (job->module && loader->form == UW_PROMOTED)
    uw_keep_lowered(&loader->cache, scratch, in->from, job->module);
  return job->module != NULL;
}

/* A source that is not on disk is compiled by way of an empty one. */
static void restore_name(const uw_job *job, uw_module *module) {
  if (module && job->kind == UW_JOB_SOURCE &&
      strcmp(module->name, "/dev/null") == 0) {
    module->name = job->name;
    module->files[0] = (uw_file){job->name, job->recipe.directory};
  }
}

static bool load(uw_loader *loader, uw_job *job, uw_arena *scratch,
                 uw_error *error) {
  job->arena.escape = scratch->escape;
  input in = {0};
  if (!find_input(loader, job, scratch, &in, error))
    return false;
  if (loader->form == UW_PROMOTED)
    job->module = uw_find_lowered(&loader->cache, &in.from);
  bool done = job->module
                  ? uw_restore_spelling(job->module, in.fetch, in.context,
                                        in.from.ir_size, in.from.ir_hash, error)
                  : lower_anew(loader, job, scratch, &in, error);
  job->hash = in.from.ir_hash;
  restore_name(job, job->module);
  restore_name(job, job->lowered);
  return done;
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
