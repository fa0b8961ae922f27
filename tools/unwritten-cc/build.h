/* Which build a command is a part of. */
#ifndef UW_CC_BUILD_H
#define UW_CC_BUILD_H

#include "driver/options.h"

/* Describes the build in the environment, as uw_wrapped_build reads it. */
void uw_tell_build(uw_arena *arena, const uw_options *options);

#endif
