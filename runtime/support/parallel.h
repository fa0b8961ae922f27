/* A parallel loop over numbered tasks. */
#ifndef UW_SUPPORT_PARALLEL_H
#define UW_SUPPORT_PARALLEL_H

#include <stdbool.h>
#include <stddef.h>

/* Runs one task. No two tasks run at once with the same `worker`, which is
 * below the number of threads. Returning false skips the tasks not yet begun.
 */
typedef bool uw_task(void *context, size_t task, unsigned worker);

/* Runs tasks 0 to count - 1 on up to `threads` threads, the caller's included,
 * and tells whether all succeeded. Where no thread can be started, the caller
 * does all the work. */
bool uw_parallel(unsigned threads, size_t count, uw_task *run, void *context);

/* How many processors this process may use. */
unsigned uw_processors(void);

enum { UW_MAX_THREADS = 256 };

#endif
