/* The state of one run of unwritten-cc, and the steps that main takes. */
#ifndef UW_CC_WRAPPER_H
#define UW_CC_WRAPPER_H

#include "arguments.h"
#include "driver/process.h"

typedef struct uw_wrapper {
  uw_arena arena;
  uw_options options;
  uw_invocation call;
  const char *clang, *plugin;
  const char *directory; /* where Clang runs; NULL for here */
  bool defer;            /* leave each file's findings to the link */
  bool planned;
  unsigned tasks;     /* for the plugin, once planned; 0 for plain Clang */
  int input;          /* a file for Clang's standard input, or 0 */
  const char *folder; /* for our temporary files, once there are any */
  int signal;         /* that we were sent, and must die of; or 0 */
} uw_wrapper;

/* A status is as waitpid gives it, so 0 is success. */

/* child.c */

/* Holds back the signals that end a process, so that uw_run_child can pass them
 * on and we can clean up. */
void uw_hold_signals(void);

/* Runs a command, whose arguments do not end in NULL, and returns its status.
 * `streams` gives its output and errors. */
int uw_run_child(uw_wrapper *wrapper, uw_strings arguments, uw_command streams);

/* A temporary folder, or NULL after a warning. */
const char *uw_temporary_folder(uw_wrapper *wrapper);

/* Cleans up. Dies of the signal, if any, that ended the child or was sent to
 * us, and else returns the child's exit status. */
int uw_finish(uw_wrapper *wrapper, int status);

/* compile.c */

/* Clang, then `extra`, then `arguments`. */
uw_strings uw_clang_command(uw_wrapper *wrapper, uw_strings extra,
                            uw_strings arguments);

/* Whether Clang would colour its messages. */
bool uw_wants_color(const uw_invocation *call);

/* Does what the user asked for, with each C file checked and embedded. */
int uw_compile(uw_wrapper *wrapper);

/* Runs Clang unseen on other arguments, with each C file only embedded. */
int uw_compile_unseen(uw_wrapper *wrapper, uw_strings arguments);

/* link.c */

/* uw_compile, and then the check of the program that it made. */
int uw_compile_and_link(uw_wrapper *wrapper);

/* distcc.c */

/* Whether the command is distcc's own preprocessing of a file to send away. */
bool uw_preprocesses_for_distcc(const uw_invocation *call);
int uw_preprocess_for_distcc(uw_wrapper *wrapper);

/* If the source is such a file, takes over what its sender knew. */
bool uw_receive_from_distcc(uw_wrapper *wrapper, uw_error *error);

/* ccache.c */

/* Whether the command is ccache's own preprocessing of a file to look up. */
bool uw_preprocesses_for_ccache(uw_arena *arena, const uw_invocation *call);
int uw_preprocess_for_ccache(uw_wrapper *wrapper);

/* gate.c */

/* Fails if findings are fatal, and a file that the check needs is faulty. */
bool uw_gate_is_sound(const uw_wrapper *wrapper, uw_error *error);

/* probe.c */

/* Whether a build system is only trying out the compiler. */
bool uw_is_probe(uw_arena *arena, const uw_invocation *call);

#endif
