/* The one path from modules to a report, which every way in takes.
 *
 *   uw_run_begin   settles the options with the project file, and loads models
 *   uw_run_check   links promoted modules and checks them
 *   uw_run_report  silences, applies the baseline, and writes the report
 *   uw_run_end     frees the run
 *
 * uw_run_module takes one lowered module through all of them. */
#ifndef UW_DRIVER_RUN_H
#define UW_DRIVER_RUN_H

#include "driver/options.h"
#include "driver/overlay.h"
#include "report/once.h"

/* The exit statuses of the `unwritten` command. */
typedef enum uw_status {
  UW_STATUS_CLEAN,
  UW_STATUS_FINDINGS, /* some that --fail-on counts */
  UW_STATUS_FAILED,
} uw_status;

typedef struct uw_run {
  uw_options options; /* settled */
  uw_library *library;
  struct uw_cache *cache;      /* for answers; or NULL */
  uw_check_progress *progress; /* or NULL */
  bool is_alone; /* its one module is being compiled, and others will follow */
  bool is_quiet; /* a check says nothing of models that do not fit */
  size_t reported; /* how many findings the latest report had */
} uw_run;

/* Where a report goes, and what it should know beyond the findings. */
typedef struct uw_delivery {
  int descriptor; /* takes the report if there is no `output` option */
  /* In a build: the source being compiled, or the program being linked. The
   * `output` and `write-baseline` files then gather the findings of all owners,
   * and `descriptor` gets them too, as text. NULL outside a build. */
  const char *owner;
  uw_build build; /* if it is known, text repeats nothing that it has shown */
  bool fatal;     /* -Werror=unwritten: call failing findings errors */
  bool terminal; /* what `descriptor` takes is passed on to a colour terminal */
  const char *rule;              /* as in uw_report_options */
  uw_strings system_directories; /* as from -isystem */
  uw_strings failures;           /* why parts of the job were not done */
  const uw_overlay *overlay;     /* the sources' text, if not that on disk */
  const char *earlier; /* one more baseline: the findings of a revision */
} uw_delivery;

/* The modules tell where to look for the project file, and may be lowered or
 * promoted. Their files get the names of the real sources, which last as long
 * as the run. End the run even if this fails. */
bool uw_run_begin(uw_run *run, const uw_options *given,
                  uw_module *const *modules, size_t count, uw_error *error);

/* Fills the empty `findings`. Uses one thread unless `jobs` is set. It only
 * reads the run, so several checks of one run may go on at once. */
bool uw_run_check(const uw_run *run, uw_module *const *modules, size_t count,
                  uw_findings *findings, uw_error *error);

/* Notices and --stats go to standard error. Sets `error` if and only if it
 * returns UW_STATUS_FAILED, which the delivery's `failures` do not cause. */
uw_status uw_run_report(uw_run *run, const uw_findings *findings,
                        const uw_delivery *delivery, uw_error *error);

void uw_run_end(uw_run *run);

/* Tries out the model files and the baseline that settled options name. */
bool uw_settings_load(const uw_options *options, uw_error *error);

/* Promotes, checks and reports one lowered module, and frees it. */
uw_status uw_run_module(uw_module *lowered, const uw_options *given,
                        const uw_delivery *delivery, uw_error *error);

/* Writes "unwritten: KIND: MESSAGE" as one line on standard error, with control
 * codes made harmless. KIND is "error", "warning" or "note". */
void uw_say(const char *kind, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
