/* Slices: the lines that can affect a line, or that it can affect.
 * docs/slicing.md says what is followed. */
#ifndef UW_PROBLEMS_SLICE_SLICE_H
#define UW_PROBLEMS_SLICE_SLICE_H

#include "support/vector.h"
#include "unwritten/library.h"
#include "unwritten/program.h"

typedef struct uw_criterion {
  const char *file; /* a path, or its last components */
  uint32_t line;
  bool forward;
} uw_criterion;

typedef struct uw_slice_line {
  const uw_file *file;
  uint32_t line;
  const char *function;
  bool is_criterion;
} uw_slice_line;

/* In no order. A line may be listed more than once. */
typedef UW_VECTOR(uw_slice_line) uw_slice;

/* Takes a program of unpromoted modules. All memory comes from the two arenas,
 * whose escapes must be set, and the slice is in the first. */
bool uw_find_slice(uw_arena *arena, uw_arena *scratch,
                   const uw_program *program, const uw_library *library,
                   uw_criterion criterion, uw_slice *slice, uw_error *error);

#endif
