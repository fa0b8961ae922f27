/* Hands the objects that outlive their functions on to the callers. */
#ifndef UW_SUPERGRAPH_OBJECTS_PRODUCTS_H
#define UW_SUPERGRAPH_OBJECTS_PRODUCTS_H

#include "supergraph/objects/atlas.h"

typedef UW_VECTOR(uw_product *) uw_products;

/* Adds what a solved, born track leaves unwritten to its function's products,
 * and lists those that have grown. Returns how many objects it leaves at rest,
 * where they are not followed. */
uint32_t uw_add_products(uw_atlas *atlas, const uw_track *track,
                         uw_products *grown);

#endif
