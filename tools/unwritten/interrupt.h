/* While compilers run, a signal that ends us must end them first. */
#ifndef UW_TOOLS_INTERRUPT_H
#define UW_TOOLS_INTERRUPT_H

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct uw_interrupt {
  sigset_t before;
  pthread_t watcher;
  int signals, stop; /* descriptors that the watcher waits on */
  bool watching;
  atomic_bool seen; /* start nothing more: the process is about to end */
} uw_interrupt;

/* Call it before any thread that starts children exists. */
void uw_watch_interrupts(uw_interrupt *watch);

/* Does not return if one has been seen. */
void uw_stop_watching(uw_interrupt *watch);

#endif
