/* Which of a program's findings are new at its link. */
#ifndef UW_TOOLS_LINKED_FRESH_H
#define UW_TOOLS_LINKED_FRESH_H

#include "driver/run.h"

/* Beside a module's uw_record_flag bits. */
enum { UW_IN_LIBRARY = 1 << 16, UW_SETTLED = 1 << 17 };

typedef struct uw_linked_program {
  uw_module **modules;
  uint32_t *traits; /* of each module */
  size_t count;
} uw_linked_program;

/* Takes out the findings that are not this link's business: those of a module
 * that was compiled without warnings, and those wholly in settled ones. */
void uw_drop_others(uw_arena *arena, uw_linked_program program,
                    uw_findings *findings);

/* Fills `fresh`, which shares the memory of `all` and `arena`, with what no
 * file gives alone and the shared libraries do not give. */
bool uw_find_fresh(uw_arena *arena, const uw_run *run,
                   uw_linked_program program, const uw_findings *all,
                   uw_findings *fresh, uw_error *error);

#endif
