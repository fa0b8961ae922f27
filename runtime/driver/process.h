/* Running other programs, never through a shell, and finding our own files. */
#ifndef UW_DRIVER_PROCESS_H
#define UW_DRIVER_PROCESS_H

#include "support/arena.h"
#include "support/error.h"

#include <stdint.h>
#include <sys/types.h>

/* All zeros but `arguments` runs a program as a shell would. */
typedef struct uw_command {
  const char *const *arguments;   /* ends in NULL; the first is found on PATH */
  const char *const *environment; /* ends in NULL; NULL for ours */
  const char *directory;          /* NULL for ours */
  /* Descriptors for its standard streams. 0 leaves a stream as ours is. */
  int input, output, errors;
} uw_command;

/* Starts a command. Safe to call from several threads. */
bool uw_spawn(const uw_command *command, pid_t *child, uw_error *error);

/* Waits for a child to end, and gives its status as waitpid does. */
bool uw_wait(pid_t child, int *status, uw_error *error);

/* What a command wrote. Each text has a zero byte after it. */
typedef struct uw_captured {
  int status; /* as waitpid gives it; 0 is success */
  char *output, *errors;
  size_t output_size, errors_size;
} uw_captured;

/* Runs a command to its end and collects its output and errors in `arena`.
 * Fails only if it cannot be run, whatever its status. */
bool uw_capture(const uw_command *command, uw_arena *arena,
                uw_captured *captured, uw_error *error);

/* A descriptor, above 2, of an empty file with no name, or -1. Children get it
 * only as one of their standard streams. */
int uw_scratch_file(uw_error *error);

/* All of a scratch file, with a zero byte after it, or NULL. */
char *uw_scratch_text(int file, uw_arena *arena, size_t *size, uw_error *error);

/* How a child ended, as in "exit status 1" or "Segmentation fault". */
const char *uw_describe_status(uw_arena *arena, int status);

/* The paths of the plugin and of the `unwritten` command, or NULL. They are
 * found from the running program, so an installed tree can be moved. */
const char *uw_plugin_path(uw_arena *arena, uw_error *error);
const char *uw_command_path(uw_arena *arena, uw_error *error);

/* The path at which a shell in `directory` finds a program, or NULL. */
const char *uw_find_program(uw_arena *arena, const char *directory,
                            const char *name);

/* A hash that changes when the program at `path` is replaced. */
uint64_t uw_program_identity(const char *path);

/* The folder of the LLVM tools that this was built for. */
const char *uw_llvm_bindir(void);

/* The Clang that the plugin fits, or NULL. UNWRITTEN_CLANG names another. */
const char *uw_clang_path(uw_arena *arena, uw_error *error);

#endif
