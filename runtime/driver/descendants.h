/* Ending with all that we started. A compiler's driver that is sent a signal
 * dies alone, and leaves its compiler proper or its linker running. */
#ifndef UW_DRIVER_DESCENDANTS_H
#define UW_DRIVER_DESCENDANTS_H

#include <signal.h>
#include <stdbool.h>
#include <sys/types.h>

/* The signals that end a process. One that is ignored, as under nohup, is not
 * among them. */
sigset_t uw_ending_signals(void);

/* Makes the orphans of our children our own. */
void uw_adopt_orphans(void);

/* Sends the signal to each child, and to each that we then adopt, until none
 * is left. One that outlasts it for two seconds is killed. */
void uw_end_children(int signal);

/* Dies of the signal, with no core. Returns the shell's status if it cannot. */
int uw_die_of(int signal);

typedef struct uw_process {
  pid_t parent;
  bool ended;
  unsigned long long start; /* in clock ticks since the machine started */
} uw_process;

bool uw_look_up_process(pid_t id, uw_process *process);

#endif
