/* The cursor goes back to the line's start, so that a message which comes
 * between two updates is written over the progress and not after it. */
#include "progress.h"

#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#define ERASE_LINE "\033[K"

enum { LONGEST_LINE = 64, TICK_MILLISECONDS = 250 };

bool uw_shows_progress(void) {
  const char *kind = getenv("TERM");
  return isatty(STDERR_FILENO) && !(kind && strcmp(kind, "dumb") == 0);
}

void uw_progress(const char *format, ...) {
  if (!uw_shows_progress())
    return;
  char line[LONGEST_LINE];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(line, sizeof line, format, arguments);
  va_end(arguments);
  fprintf(stderr, ERASE_LINE "%s\r", line);
}

void uw_progress_clear(void) {
  if (uw_shows_progress())
    fputs(ERASE_LINE, stderr);
}

double uw_seconds_since(struct timespec start) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)(now.tv_sec - start.tv_sec) +
         (double)(now.tv_nsec - start.tv_nsec) / 1e9;
}

static void show_stage(const uw_ticker *ticker) {
  const char *stage = ticker->progress.stage;
  uint32_t done = ticker->progress.done, total = ticker->progress.total;
  double seconds = uw_seconds_since(ticker->start);
  if (stage && total)
    uw_progress("%s: %u of %u, %.0f s", stage, done, total, seconds);
  else if (stage)
    uw_progress("%s, %.0f s", stage, seconds);
}

static void *tick(void *context) {
  const uw_ticker *ticker = context;
  const char *plural = ticker->modules == 1 ? "" : "s";
  uw_progress("checking %zu module%s", ticker->modules, plural);
  struct pollfd stop = {.fd = ticker->stop, .events = POLLIN};
  for (bool ended = false; !ended; show_stage(ticker))
    ended = poll(&stop, 1, TICK_MILLISECONDS) > 0;
  return NULL;
}

void uw_start_ticker(uw_ticker *ticker, size_t modules) {
  *ticker = (uw_ticker){.modules = modules};
  clock_gettime(CLOCK_MONOTONIC, &ticker->start);
  ticker->stop = uw_shows_progress() ? eventfd(0, EFD_CLOEXEC) : -1;
  if (ticker->stop >= 0 &&
      pthread_create(&ticker->thread, NULL, tick, ticker)) {
    close(ticker->stop);
    ticker->stop = -1;
  }
}

void uw_stop_ticker(uw_ticker *ticker) {
  if (ticker->stop < 0)
    return;
  eventfd_write(ticker->stop, 1);
  pthread_join(ticker->thread, NULL);
  close(ticker->stop);
  uw_progress_clear();
}
