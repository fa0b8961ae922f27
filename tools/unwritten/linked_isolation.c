#include "linked_isolation.h"

#include "support/hash.h"

enum { MENTIONED = 1, SHARED = 2, DEFINED = 4 };

const bool *uw_find_isolated(uw_arena *arena, uw_module *const *modules,
                             size_t count) {
  uw_names names = {0};
  for (size_t m = 0; m < count; m++)
    for (uint32_t s = 0; s < modules[m]->symbol_count; s++) {
      const uw_symbol *symbol = &modules[m]->symbols[s];
      if (symbol->linkage == UW_INTERNAL)
        continue;
      uint32_t *uses = uw_names_slot(arena, &names, symbol->name);
      *uses |= (*uses ? SHARED : MENTIONED) |
               (symbol->linkage > UW_INLINE ? DEFINED : 0);
    }
  bool *isolated = UW_NEW(arena, bool, count);
  for (size_t m = 0; m < count; m++) {
    isolated[m] = true;
    for (uint32_t s = 0; s < modules[m]->symbol_count && isolated[m]; s++) {
      const uw_symbol *symbol = &modules[m]->symbols[s];
      /* A compile leaves the calls of a weak function to the link. */
      isolated[m] =
          symbol->linkage == UW_INTERNAL ||
          (!(symbol->linkage == UW_WEAK && symbol->kind == UW_FUNCTION) &&
           uw_names_get(&names, symbol->name) !=
               (MENTIONED | SHARED | DEFINED));
    }
  }
  return isolated;
}
