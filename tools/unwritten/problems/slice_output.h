/* A slice as text, as JSON, or as a page that shows it in its files. */
#ifndef UW_TOOLS_PROBLEMS_SLICE_OUTPUT_H
#define UW_TOOLS_PROBLEMS_SLICE_OUTPUT_H

#include "problems/slice/slice.h"

#include <stdio.h>

/* In the order of the words of `slice --format`. */
typedef enum uw_slice_format {
  UW_SLICE_TEXT,
  UW_SLICE_JSON,
  UW_SLICE_HTML
} uw_slice_format;

/* Reads the source files, and does without those that it cannot read. */
void uw_write_slice(uw_arena *arena, const uw_slice *slice, bool forward,
                    uw_slice_format format, FILE *out);

#endif
