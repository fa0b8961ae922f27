/* Tells whether the value of a read is only passed or copied, and then ignored:
 *
 *   data = load(name, &size);        leaves size unwritten, and returns NULL
 *   show(data, size);                returns at once if data is NULL
 *
 * The witness is played forward first, to learn what goes with the unwritten
 * value: here, that data is NULL. From the read on, all paths are followed. */
#ifndef UW_CHECKER_UNUSED_H
#define UW_CHECKER_UNUSED_H

#include "checker/replay.h"

/* `witness` stands at the load or read. False unless it is shown that no path
 * from there uses the value, or anything else of its object. */
bool uw_is_unused(uw_replay witness);

#endif
