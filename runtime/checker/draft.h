/* Findings on their way from the searches to the user.
 *
 * A draft is complete except for names as the source spells them. Those need
 * the IR again, so they are asked for at the end, once for each module. */
#ifndef UW_CHECKER_DRAFT_H
#define UW_CHECKER_DRAFT_H

#include "unwritten/check.h"

/* Text with a name in it. */
typedef struct uw_phrase {
  const char *before, *after; /* around the name */
  const char *otherwise;      /* the whole text, if there is no name */
  const uw_module *module;    /* that can spell it, or NULL */
  uw_spelling name;
  bool unquoted;
  struct uw_phrase *more; /* text that follows, or NULL */
} uw_phrase;

typedef struct uw_draft {
  uw_finding finding;
  /* For its message, and then for each of its notes. */
  uw_phrase *phrases;
} uw_draft;

typedef UW_VECTOR(uw_draft) uw_drafts;

/* Keeps the best draft for each object at each read, spells their names, and
 * copies them. */
void uw_publish(uw_arena *scratch, uw_drafts *drafts, uw_findings *findings);

#endif
