/* What merge.c and merge_quick.c share. */
#ifndef UW_REPORT_MERGE_H
#define UW_REPORT_MERGE_H

#include "report/json.h"

typedef struct uw_merger {
  uw_report *report; /* this process's findings */
  uw_report *whole;  /* everyone's */
  uw_report_style style;
  const char *path, *parts_path, *base;
  const char *owner; /* as the parts name it */
  int lock;          /* the file of parts */
  json_t *own;       /* this process's part, or NULL if it has nothing to say */
  json_t *before, *after; /* the documents of parts; there may be no `before` */
} uw_merger;

/* Whether the parts are many enough to have an index. */
bool uw_has_many_parts(const uw_merger *merge);

/* Merges without reading the others' parts, if it can. `whole` is empty. */
bool uw_merge_quickly(uw_merger *merge);

/* Prepares for that, once `whole` and `after` are what the files hold. */
void uw_index_parts(uw_merger *merge);

#endif
