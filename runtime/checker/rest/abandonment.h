/* An object that is published before it is filled, and left so by a failure. */
#ifndef UW_CHECKER_REST_ABANDONMENT_H
#define UW_CHECKER_REST_ABANDONMENT_H

#include "checker/rest/construction.h"

/* Every member is forgotten if the origin's function may do that, and else
 * none. Only a reader that tests its pointer for null then counts, since that
 * one takes any object that it finds for a whole one. */
uw_construction uw_abandon(uw_members *members, const uw_rest_origin *origin);

#endif
