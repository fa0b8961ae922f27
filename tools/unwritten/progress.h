/* One line of progress on standard error, only if that is a terminal. */
#ifndef UW_TOOLS_PROGRESS_H
#define UW_TOOLS_PROGRESS_H

#include "unwritten/check.h"

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <time.h>

bool uw_shows_progress(void);

/* Replaces the line. Safe to call from several threads. */
void uw_progress(const char *format, ...) __attribute__((format(printf, 1, 2)));

void uw_progress_clear(void);

/* Keeps the line moving through the analysis, from a thread of its own. */
typedef struct uw_ticker {
  size_t modules;
  uw_check_progress progress; /* for the checker to write */
  struct timespec start;
  pthread_t thread;
  int stop; /* a descriptor that the thread waits on, or -1 */
} uw_ticker;

void uw_start_ticker(uw_ticker *ticker, size_t modules);
void uw_stop_ticker(uw_ticker *ticker);

double uw_seconds_since(struct timespec start);

#endif
