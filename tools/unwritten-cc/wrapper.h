/* The state of one run of unwritten-cc, and the steps that main takes. */
#ifndef UW_CC_WRAPPER_H
#define UW_CC_WRAPPER_H

#include "arguments.h"
#include "driver/process.h"
#include "support/file.h"

typedef struct uw_wrapper {
  uw_arena arena;
  uw_options options;
  uw_options settled; /* with the project file's, as far as it can be read */
  uw_invocation call;
  const char *clang, *plugin;
  const char *directory; /* where Clang runs; NULL for here */
  bool defer;            /* leave each file's findings to the link */
  bool strict;           /* whatever goes unchecked fails the command */
  int input;             /* a file for the compiler's standard input, or 0 */
  const char *folder;    /* for our temporary files, once there are any */
  const char *stage;     /* a folder where an output waits to pass, or NULL */
  int signal;            /* that we were sent, and must die of; or 0 */
} uw_wrapper;

/* How a link changes the user's command. All zeros leaves it as it is. */
typedef struct uw_additions {
  uw_strings flags;
  int output;   /* a file for its standard output */
  bool records; /* keep those of its own sources in the temporary folder */
} uw_additions;

/* A status is as waitpid gives it, so 0 is success. */

/* child.c */

/* Holds back the signals that end a process, so that we can pass them on and
 * clean up. */
void uw_hold_signals(void);

/* Whether such a signal has come. */
bool uw_is_interrupted(uw_wrapper *wrapper);

/* The compiler that makes the code, then `extra`, then `arguments`. */
uw_strings uw_compiler_command(uw_wrapper *wrapper, uw_strings extra,
                               uw_strings arguments);

/* Starts a command, whose arguments do not end in NULL. `streams` gives its
 * output and errors. Returns 0 if it cannot, which can be waited for too. */
pid_t uw_start_child(uw_wrapper *wrapper, uw_strings arguments,
                     uw_command streams);
int uw_wait_for_child(uw_wrapper *wrapper, pid_t child);

/* Starts a command, and waits for it. */
int uw_run_child(uw_wrapper *wrapper, uw_strings arguments, uw_command streams);

typedef struct uw_outcome {
  int status;
  uw_bytes messages;
} uw_outcome;

/* Runs a command and holds back its messages. `output` takes its output, or is
 * UW_UNSEEN to hold that back too. */
enum { UW_UNSEEN = -1 };
uw_outcome uw_run_held(uw_wrapper *wrapper, uw_strings arguments, int output);

/* A temporary folder, which is the plugin's store too, or NULL. */
const char *uw_temporary_folder(uw_wrapper *wrapper, uw_error *error);

/* Cleans up. Dies of the signal, if any, that ended the child or was sent to
 * us, and else returns the child's exit status. */
int uw_finish(uw_wrapper *wrapper, int status);

/* plugin.c */

/* Whether Clang would colour its messages. */
bool uw_wants_color(const uw_invocation *call);

/* What the plugin is to do with each C file of the command, or 0. */
unsigned uw_wanted_tasks(const uw_wrapper *wrapper);

/* The flags that load the plugin. */
uw_strings uw_plugin_flags(uw_wrapper *wrapper);

/* uw_run_held, for a Clang that has those flags. */
uw_outcome uw_run_plugin(uw_wrapper *wrapper, uw_strings command,
                         unsigned tasks, int output);

void uw_tell_system_folders(uw_arena *arena, uw_strings folders);

/* Why Clang failed, if our additions may be to blame, and else NULL. */
const char *uw_mishap_in(uw_wrapper *wrapper, const uw_outcome *result);

/* compile.c */

/* Has Clang do what the user asked for, with each C file checked and embedded.
 */
int uw_compile_with_clang(uw_wrapper *wrapper, uw_additions added);

/* launcher.c */

/* Has the user's compiler do it, and checks each C file beside that. */
int uw_launch(uw_wrapper *wrapper, uw_additions added);

/* Gives a linked file the records of the sources that the link compiled. */
void uw_embed_in_program(uw_wrapper *wrapper, const char *path);

/* link.c */

/* Compiles with either compiler, and checks the program if it makes one. */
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

/* After a compile, keeps ccache's depend mode from ever reusing it. */
void uw_defeat_depend_mode(uw_wrapper *wrapper);

/* gate.c */

/* Whether findings fail the command. */
bool uw_is_gate(const uw_wrapper *wrapper);

/* Fills `settled` and `strict`. Fails if the command is a gate, and a file that
 * the check needs is faulty. */
bool uw_read_settings(uw_wrapper *wrapper, uw_error *error);

/* Says that `what` goes unchecked, and returns the status that follows. */
int uw_name_unchecked(const uw_wrapper *wrapper, const char *what,
                      const char *cause);

/* probe.c */

/* Whether a build system is only trying out the compiler. */
bool uw_is_probe(uw_arena *arena, const uw_invocation *call);

#endif
