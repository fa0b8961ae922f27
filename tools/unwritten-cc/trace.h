/* What a linker says that it took, when asked with -t twice. */
#ifndef UW_CC_TRACE_H
#define UW_CC_TRACE_H

#include "support/file.h"
#include "support/vector.h"

#define UW_TRACE_FLAG "-Wl,-t,-t"

typedef struct uw_taken {
  const char *path;
  const char *member; /* of the archive at `path`, or "" */
} uw_taken;

typedef struct uw_trace {
  UW_VECTOR(uw_taken) taken; /* each once, less temporary files */
  UW_VECTOR(char) rest;      /* all else that the link printed */
} uw_trace;

uw_trace uw_read_trace(uw_arena *arena, uw_bytes output);

#endif
