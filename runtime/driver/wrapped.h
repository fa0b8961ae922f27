/* What unwritten-cc asks of the plugin, through Clang's environment. Both come
 * from one build, so this is free to change. Options go in UNWRITTEN_OPTIONS.
 */
#ifndef UW_DRIVER_WRAPPED_H
#define UW_DRIVER_WRAPPED_H

/* A sum of uw_wrapped_task bits, in decimal. The plugin is under the wrapper if
 * and only if this is set. */
#define UW_TASKS_VARIABLE "UNWRITTEN_CC_TASKS"
/* The -isystem folders, with a newline after each. */
#define UW_SYSTEM_VARIABLE "UNWRITTEN_CC_SYSTEM"
/* If set, the name of the source that Clang reads from standard input. */
#define UW_SOURCE_VARIABLE "UNWRITTEN_CC_SOURCE"
/* The folder for UW_TASK_SAVE and UW_TASK_LOAD. */
#define UW_STORE_VARIABLE "UNWRITTEN_CC_STORE"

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
};

#endif
