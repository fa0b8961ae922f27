/* What the probes of bench/lib/probe.py call. Each load is reported at most
 * once as written and once as unwritten, on standard error. */
#include <sanitizer/msan_interface.h>
#include <stdbool.h>
#include <stdio.h>

enum { LOADS = 4096, WIDEST_LOAD = 4096 };

/* A probe copies the loaded value here, and its shadow comes along. */
char probe_value[WIDEST_LOAD];

static int other_contexts;
static bool reported[LOADS][2];

void probe_enter_other_context(void) { other_contexts++; }

void probe_leave_other_context(void) { other_contexts--; }

void probe_load(int load) {
  bool written = __msan_test_shadow(probe_value, sizeof probe_value) < 0;
  __msan_unpoison(probe_value, sizeof probe_value);
  if (other_contexts || load >= LOADS || reported[load][written])
    return;
  reported[load][written] = true;
  dprintf(2, "probe: load %d %s\n", load, written ? "written" : "unwritten");
}
