/* A crash in the analysis must not look like a run that printed nothing. */
#ifndef UW_TOOLS_CRASH_H
#define UW_TOOLS_CRASH_H

/* Makes a crash say so, before the process dies of its signal. */
void uw_announce_crashes(void);

#endif
