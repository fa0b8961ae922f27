// Calls that hardly ever fail always write, but only their own object.
// RUN: not %unwritten check %s | FileCheck %s --implicit-check-not=warning:
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <time.h>

long unchecked(void) {
  struct timespec precise;
  struct timeval coarse;
  struct rlimit limit;
  struct tm parts;
  time_t now;
  clock_gettime(CLOCK_MONOTONIC, &precise);
  gettimeofday(&coarse, NULL);
  getrlimit(RLIMIT_NOFILE, &limit);
  time(&now);
  localtime_r(&now, &parts);
  return precise.tv_nsec + coarse.tv_usec + limit.rlim_max + parts.tm_gmtoff;
}

void ignore(int number) {
  struct sigaction action;
  action.sa_handler = SIG_IGN;
  action.sa_flags = 0;
  sigemptyset(&action.sa_mask);
  sigaction(number, &action, NULL);
}

int field_after_a_lock(void) {
  struct {
    pthread_mutex_t lock;
    int count;
  } counter;
  pthread_mutex_init(&counter.lock, NULL);
  pthread_mutex_lock(&counter.lock);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return counter.count;
}

long errno_may_change(const char *text) {
  long value;
  errno = 0;
  long parsed = strtol(text, NULL, 10);
  if (errno == 0)
    value = parsed;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return value;
}
