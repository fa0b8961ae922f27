/* Each finding once a build, and each file under one name. */
#ifndef UW_REPORT_ONCE_H
#define UW_REPORT_ONCE_H

#include "unwritten/report.h"

/* One run of a build tool. All zeros is none. */
typedef struct uw_build {
  const char *ledger; /* a uw_key_file of what it has done */
  const char *top;    /* the folder that it runs in */
  bool replayed;      /* a compiler cache keeps this command's messages */
} uw_build;

/* uw_report_print, less the warnings that the build has shown. Errors are all
 * shown, since each command that fails must say why. */
bool uw_report_print_once(uw_report *report, uw_report_style style,
                          int descriptor, uw_build build, uw_error *error);

#endif
