/* The checker's store of answers, as an entry of the cache. */
#ifndef UW_DRIVER_ANSWERS_H
#define UW_DRIVER_ANSWERS_H

#include "driver/cache.h"

/* As uw_check, with the answers that the cache has of this program. */
bool uw_check_with_cache(uw_cache *cache, const uw_program *program,
                         const uw_library *library, uw_check_options options,
                         uw_findings *findings, uw_error *error);

#endif
