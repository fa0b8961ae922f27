/* All the views of one record type. */
#ifndef UW_CHECKER_REST_VIEWS_H
#define UW_CHECKER_REST_VIEWS_H

#include "checker/rest/touches.h"

typedef struct uw_views {
  uw_scope scope;
  UW_VECTOR(uw_view) all;
  uw_map index;
  uint32_t *order; /* callees first */
} uw_views;

/* Makes the views of a scope. Returns false if there are too many. */
bool uw_find_views(uw_views *views);

/* The view of a function that has no `param`, or NULL. */
const uw_view *uw_plain_view(const uw_views *views, uint32_t function);

#endif
