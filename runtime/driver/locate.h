/* Finds the sources that debug information names.
 *
 * Comments, exclusions, baselines and the project file all need a source's real
 * place. Debug information gives another if the compile had -ffile-prefix-map,
 * or if the checkout has moved since. */
#ifndef UW_DRIVER_LOCATE_H
#define UW_DRIVER_LOCATE_H

#include "support/vector.h"
#include "unwritten/module.h"

/* Makes each of the module's files name one that exists, where it can. `maps`
 * are the compile's prefix maps, each OLD=NEW. The new names are in `arena`. */
void uw_locate_files(uw_arena *arena, uw_module *module, uw_strings maps);

#endif
