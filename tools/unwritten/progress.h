/* One line of progress on standard error, only if that is a terminal. */
#ifndef UW_TOOLS_PROGRESS_H
#define UW_TOOLS_PROGRESS_H

/* Replaces the line. Safe to call from several threads. */
void uw_progress(const char *format, ...) __attribute__((format(printf, 1, 2)));

void uw_progress_clear(void);

#endif
