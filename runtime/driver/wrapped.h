/* What unwritten-cc asks of the plugin, through Clang's environment. Both come
 * from one build, so this is free to change. Options go in UNWRITTEN_OPTIONS.
 */
#ifndef UW_DRIVER_WRAPPED_H
#define UW_DRIVER_WRAPPED_H

#include "report/once.h"

#include <stdlib.h>

/* A sum of uw_wrapped_task bits, in decimal. The plugin is under the wrapper if
 * and only if this is set. */
#define UW_TASKS_VARIABLE "UNWRITTEN_CC_TASKS"
/* The -isystem folders, with a newline after each. */
#define UW_SYSTEM_VARIABLE "UNWRITTEN_CC_SYSTEM"
/* If set, the name of the source that Clang reads from standard input. */
#define UW_SOURCE_VARIABLE "UNWRITTEN_CC_SOURCE"
/* The folder for UW_TASK_SAVE, UW_TASK_LOAD and UW_TASK_KEEP. */
#define UW_STORE_VARIABLE "UNWRITTEN_CC_STORE"
/* In that folder, the records that UW_TASK_KEEP adds to. */
#define UW_RECORDS_FILE "records"
/* There too, for `unwritten linked`: a path and the name of a member, which may
 * be empty, for each of the user's objects that the linker took. A zero byte
 * ends each. */
#define UW_TAKEN_FILE "taken"
/* The members of the uw_build that the command is a part of. */
#define UW_LEDGER_VARIABLE "UNWRITTEN_CC_LEDGER"
#define UW_TOP_VARIABLE "UNWRITTEN_CC_TOP"
#define UW_REPLAYED_VARIABLE "UNWRITTEN_CC_REPLAYED"

static inline uw_build uw_wrapped_build(void) {
  return (uw_build){getenv(UW_LEDGER_VARIABLE), getenv(UW_TOP_VARIABLE),
                    getenv(UW_REPLAYED_VARIABLE) != NULL};
}

/* What the plugin says of a file, before a colon and the cause. */
#define UW_UNCHECKED_WORDS "is not checked"

/* How Clang ends under UW_TASK_STOP, beside 0. It has no such status itself. */
enum { UW_STOPPED_AT_FINDINGS = 10, UW_STOPPED_UNCHECKED = 11 };

enum uw_wrapped_task {
  UW_TASK_CHECK = 1,
  UW_TASK_EMBED = 2,
  UW_TASK_STRIP = 4,  /* the debug information is ours, and not the user's */
  UW_TASK_FATAL = 8,  /* findings fail the compile */
  UW_TASK_QUIET = 16, /* the user has turned warnings off */
  UW_TASK_COLOR = 32, /* messages are held back, on their way to a terminal */
  /* Keep the module's bitcode in the store, and end the compile there. */
  UW_TASK_SAVE = 64,
  /* Check and embed what is in the store, in place of the module. */
  UW_TASK_LOAD = 128,
  /* The sources are on another machine, so the link shows the findings. */
  UW_TASK_DEFER = 256,
  UW_TASK_KEEP = 512,    /* put the record in the store too */
  UW_TASK_STOP = 1024,   /* another compiler makes the code, so end at once */
  UW_TASK_STRICT = 2048, /* a failure of ours fails the compile */
};

#endif
