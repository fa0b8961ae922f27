/* The project file: options that every way in takes from a file named
 * .unwritten, in a source's folder or the nearest one above it.
 *
 * It is lines of `name = value`, the first of which gives its version. */
#ifndef UW_DRIVER_PROJECT_H
#define UW_DRIVER_PROJECT_H

#include "driver/options.h"

/* Fills `settled`, which holds the defaults, with the settings of the project
 * file and then with those `given`, which win. Afterwards `settled->project` is
 * the file, even if it is faulty, or NULL. Where the `sources` lead to several
 * project files, the outermost is taken. */
bool uw_project_settle(const uw_options *given, const char *const *sources,
                       size_t count, uw_options *settled, uw_error *error);

/* Applies the decoded `text` of the project file at `path`, changing the text.
 */
bool uw_project_parse(uw_options *options, char *text, const char *path,
                      uw_error *error);

#endif
