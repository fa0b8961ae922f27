/* The two phases of the functional approach, for those who want procedures'
 * functions and not only their values. */
#ifndef IFDS_FUNCTIONAL_H
#define IFDS_FUNCTIONAL_H

#include "ifds/path_edges.h"

/* Completes the path edges of every fact that a call could bring. */
void ifds_find_functions(ifds_table *table);

/* Then completes each procedure's arrived facts. */
void ifds_find_start_values(ifds_table *table);

#endif
