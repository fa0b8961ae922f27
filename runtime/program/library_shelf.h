/* The built-in models, which the build embeds as text.
 *
 * Every compile consults them and needs few. So a shelf's names are listed when
 * it is first consulted, and an entry is read when it is first asked for. */
#ifndef UW_PROGRAM_LIBRARY_SHELF_H
#define UW_PROGRAM_LIBRARY_SHELF_H

#include "program/library_reader.h"

typedef enum uw_shelf { UW_COMMON_SHELF, UW_KERNEL_SHELF } uw_shelf;

typedef struct uw_shelves uw_shelves;

/* NULL if memory has run out. */
uw_shelves *uw_shelves_new(void);
void uw_shelves_free(uw_shelves *shelves);

/* The entry of a name, or NULL. It may be called on many threads at once. */
const uw_entry *uw_shelved_entry(uw_shelves *shelves, uw_shelf shelf,
                                 const char *name);

#endif
