/* IR kept compressed in memory, for the few modules that are read again. */
#ifndef UW_DRIVER_PACKED_H
#define UW_DRIVER_PACKED_H

#include "support/file.h"

/* One zstd frame of `plain`. */
uw_bytes uw_pack(uw_arena *arena, uw_bytes plain);

/* The contents of such a frame, or false if it is damaged. */
bool uw_unpack(uw_arena *arena, uw_bytes packed, uw_bytes *plain);

#endif
