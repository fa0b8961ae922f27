/* The process that checks. Dropping its work is killing it, it gives all its
 * memory back, and if it crashes the server goes on. */
#ifndef UW_LSP_WORKER_H
#define UW_LSP_WORKER_H

#include "examine.h"

#include <sys/types.h>

/* All zeros is idle. */
typedef struct uw_checker_process {
  pid_t id;
  int output; /* to poll */
  uw_arena arena;
  UW_VECTOR(char) text;
} uw_checker_process;

/* The caller must have no other thread. */
bool uw_worker_start(uw_checker_process *worker, const uw_command_line *line,
                     const uw_session *session, const char *program,
                     uw_error *error);

/* Reads what is ready. Returns uw_examine's result once that is whole, or else
 * NULL. */
json_t *uw_worker_read(uw_checker_process *worker);

/* Waits for it to end, after killing it and its compilers if `at_once`. */
void uw_worker_stop(uw_checker_process *worker, bool at_once);

#endif
