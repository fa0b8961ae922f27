/* The signals are blocked, and a thread waits for them. */
#include "interrupt.h"

#include "driver/descendants.h"

#include <poll.h>
#include <sys/eventfd.h>
#include <sys/signalfd.h>
#include <unistd.h>

static void *wait_for_signal(void *context) {
  uw_interrupt *watch = context;
  struct pollfd events[] = {{.fd = watch->signals, .events = POLLIN},
                            {.fd = watch->stop, .events = POLLIN}};
  while (poll(events, 2, -1) < 0)
    continue;
  struct signalfd_siginfo received;
  if (read(watch->signals, &received, sizeof received) != sizeof received)
    return NULL;
  watch->seen = true;
  uw_end_children((int)received.ssi_signo);
  _exit(uw_die_of((int)received.ssi_signo));
}

static void release(uw_interrupt *watch) {
  close(watch->signals);
  close(watch->stop);
  pthread_sigmask(SIG_SETMASK, &watch->before, NULL);
}

void uw_watch_interrupts(uw_interrupt *watch) {
  sigset_t endings = uw_ending_signals();
  pthread_sigmask(SIG_BLOCK, &endings, &watch->before);
  uw_adopt_orphans();
  watch->signals = signalfd(-1, &endings, SFD_CLOEXEC | SFD_NONBLOCK);
  watch->stop = eventfd(0, EFD_CLOEXEC);
  watch->watching =
      watch->signals >= 0 && watch->stop >= 0 &&
      pthread_create(&watch->watcher, NULL, wait_for_signal, watch) == 0;
  if (!watch->watching)
    release(watch);
}

void uw_stop_watching(uw_interrupt *watch) {
  if (!watch->watching)
    return;
  watch->watching = false;
  eventfd_write(watch->stop, 1);
  pthread_join(watch->watcher, NULL);
  release(watch);
}
