/* The loader's parts. plan.c turns the command line into jobs, one for each
 * module; job.c does one; inputs.c runs them all and gathers the results. */
#ifndef UW_TOOLS_LOADER_H
#define UW_TOOLS_LOADER_H

#include "driver/toolchain.h"
#include "driver/words.h"
#include "inputs.h"
#include "interrupt.h"

/* The largest source or IR file, well above any that Clang can get through. */
enum { UW_SOURCE_MIB = 256, UW_IR_MIB = 1024 };

typedef struct uw_job {
  enum { UW_JOB_SOURCE, UW_JOB_IR, UW_JOB_EMBEDDED } kind;
  const char *name; /* for messages; the path, unless it is embedded */
  uint64_t size;
  uw_recipe recipe;      /* of a source */
  uw_embedded *embedded; /* of an embedded module */
  bool is_guest;

  uw_arena arena;  /* holds `packed` and `failure` */
  uw_bytes packed; /* the IR, unless it is embedded or can be read again */
  uint64_t hash;   /* of the IR */
  uw_module *module, *lowered;
  const char *failure; /* set if and only if there is no module */
  bool from_cache;
  bool is_stale;    /* the source has failed, and this is its last good model */
  bool was_lowered; /* in this run */
} uw_job;

typedef struct uw_failure {
  const char *path; /* of the input */
  const char *message;
} uw_failure;

typedef struct uw_loader {
  uw_arena arena;
  const uw_command_line *line;
  uw_inputs *inputs;
  uw_form form;
  UW_VECTOR(uw_job) jobs; /* modules point at them once the work begins */
  UW_VECTOR(uw_failure) failures;
  uw_embedded_set embedded;
  uw_strings lacking; /* archives' members that should have a record */
  bool has_cache;     /* whether it has been opened */
  uw_cache cache;
  uw_toolchains toolchains;
  uw_interrupt interrupt;
  atomic_uint finished;
} uw_loader;

/* Opens the cache, unless it is open. */
uw_cache *uw_cache_of(uw_loader *loader);

/* Makes the jobs. An input that can have none adds to the failures. */
bool uw_plan(uw_loader *loader, uw_error *error);

void uw_plan_module(uw_loader *loader, uw_embedded *module);

/* Leaves a module or a failure in the job. Jobs may run at once. */
void uw_do_job(uw_loader *loader, uw_job *job);

#endif
