/* A module's key is a hash of itself and of every module that it leads to by
 * name. So a test harness that is linked with another test each time is never
 * settled, while the library under both is. */
#include "linked_settled.h"

#include "program/operands.h"
#include "support/bitset.h"

#include <stdlib.h>
#include <string.h>

/* Two links that share a library very likely share one of so many claims. */
enum { MOST_CLAIMS = 64 };

typedef struct definition {
  uint32_t module, symbol;
  uint32_t next; /* of the same name, plus one */
} definition;

typedef struct definitions {
  uw_names first; /* a place in `all`, plus one */
  UW_VECTOR(definition) all;
} definitions;

static definitions list_definitions(uw_arena *arena, uw_module *const *modules,
                                    size_t count) {
  definitions found = {0};
  for (uint32_t m = 0; m < count; m++)
    for (uint32_t s = 0; s < modules[m]->symbol_count; s++) {
      const uw_symbol *symbol = &modules[m]->symbols[s];
      if (symbol->linkage == UW_DECLARED || symbol->linkage == UW_INTERNAL)
        continue;
      uint32_t *slot = uw_names_slot(arena, &found.first, symbol->name);
      UW_PUSH(arena, found.all, (definition){m, s, *slot});
      *slot = found.all.count;
    }
  return found;
}

static const definition *definition_at(const definitions *known,
                                       uint32_t place) {
  return place ? &known->all.items[place - 1] : NULL;
}

static const definition *first_definition(const definitions *known,
                                          const uw_symbol *symbol) {
  return symbol->linkage == UW_INTERNAL
             ? NULL
             : definition_at(known, uw_names_get(&known->first, symbol->name));
}

/* The other modules that define a name which this one has. An inline
 * definition only stands in for another, so nothing leads to it. */
static uw_ids successors(uw_arena *arena, const definitions *known,
                         uw_module *const *modules, uint32_t from,
                         uint64_t *reached) {
  uw_ids next = {0};
  uw_bit_set(reached, from);
  for (uint32_t s = 0; s < modules[from]->symbol_count; s++)
    for (const definition *it =
             first_definition(known, &modules[from]->symbols[s]);
         it; it = definition_at(known, it->next))
      if (!uw_bit_test(reached, it->module) &&
          modules[it->module]->symbols[it->symbol].linkage != UW_INLINE) {
        uw_bit_set(reached, it->module);
        UW_PUSH(arena, next, it->module);
      }
  return next;
}

static uint64_t *keys_of(uw_arena *arena, uw_module *const *modules,
                         const uint64_t *hashes, size_t count,
                         uint64_t manner) {
  definitions known = list_definitions(arena, modules, count);
  size_t words = uw_bit_words(count);
  uint64_t *reached = UW_NEW(arena, uint64_t, count * words);
  uw_ids *next = UW_NEW(arena, uw_ids, count);
  for (uint32_t m = 0; m < count; m++)
    next[m] = successors(arena, &known, modules, m, reached + m * words);
  for (bool grew = true; grew;) {
    grew = false;
    for (size_t m = 0; m < count; m++)
      for (uint32_t i = 0; i < next[m].count; i++)
        grew |= uw_bits_merge(reached + m * words,
                              reached + next[m].items[i] * words, words);
  }
  uint64_t *keys = UW_NEW(arena, uint64_t, count);
  for (size_t m = 0; m < count; m++) {
    uint64_t sum = 0;
    for (size_t k = 0; (k = uw_bit_next(reached + m * words, words, k)) < count;
         k++)
      sum += hashes[k];
    keys[m] = uw_mix(uw_mix(manner, hashes[m]), sum);
  }
  return keys;
}

static int by_value(const void *left, const void *right) {
  uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
  return (a > b) - (a < b);
}

uw_settlement uw_find_settled(uw_arena *arena, uw_key_file *ledger,
                              uw_module *const *modules, const uint64_t *hashes,
                              size_t count, uint64_t manner) {
  uw_settlement found = {.count = count,
                         .keys = keys_of(arena, modules, hashes, count, manner),
                         .settled = UW_NEW(arena, bool, count)};
  /* Every link claims in the same order, so none waits in a circle. */
  uint64_t *order = uw_copy(arena, found.keys, count * sizeof *order);
  qsort(order, count, sizeof *order, by_value);
  for (size_t i = 0, claims = 0; i < count && claims < MOST_CLAIMS; i++)
    if (!uw_keys_has(ledger, order[i])) {
      uw_keys_claim(ledger, order[i]);
      claims++;
    }
  for (size_t m = 0; m < count; m++) {
    found.settled[m] = uw_keys_has(ledger, found.keys[m]);
    found.settled_count += found.settled[m];
  }
  return found;
}

typedef struct walk {
  uw_arena *arena;
  uw_module *const *modules;
  definitions known;
  bool **reached; /* by module and symbol */
  UW_VECTOR(definition) pending;
} walk;

static void reach(walk *way, uint32_t module, uint32_t symbol) {
  if (symbol == UW_NONE || way->reached[module][symbol])
    return;
  way->reached[module][symbol] = true;
  UW_PUSH(way->arena, way->pending, (definition){module, symbol, 0});
}

static void follow_function(walk *way, uint32_t module,
                            const uw_function *function) {
  for (uint32_t i = 0; i < function->inst_count; i++) {
    const uw_inst *inst = &function->insts[i];
    for (uint32_t k = 0; k < uw_operand_count(inst); k++)
      reach(way, module,
            uw_symbol_of(way->modules[module], uw_operand(function, inst, k)));
  }
}

static void follow(walk *way, definition from) {
  const uw_module *module = way->modules[from.module];
  const uw_symbol *symbol = &module->symbols[from.symbol];
  for (const definition *it = first_definition(&way->known, symbol); it;
       it = definition_at(&way->known, it->next))
    reach(way, it->module, it->symbol);
  if (symbol->index == UW_NONE)
    return;
  if (symbol->kind == UW_ALIAS) {
    reach(way, from.module, symbol->index);
  } else if (symbol->kind == UW_FUNCTION) {
    follow_function(way, from.module, &module->functions[symbol->index]);
  } else {
    const uw_global *global = &module->globals[symbol->index];
    for (uint32_t i = 0; i < global->initializer_count; i++)
      reach(way, from.module,
            uw_symbol_of(module, global->initializers[i].value));
  }
}

/* What is not reached is left only declared. */
static uw_module *cut(uw_arena *arena, const uw_module *whole,
                      const bool *reached) {
  uw_module *part = uw_copy(arena, whole, sizeof *whole);
  part->symbols = UW_NEW(arena, uw_symbol, whole->symbol_count);
  part->functions = UW_NEW(arena, uw_function, whole->function_count);
  part->globals = UW_NEW(arena, uw_global, whole->global_count);
  part->function_count = part->global_count = 0;
  for (uint32_t s = 0; s < whole->symbol_count; s++) {
    uw_symbol symbol = whole->symbols[s];
    if (!reached[s]) {
      symbol.linkage = UW_DECLARED;
      symbol.kind = symbol.kind == UW_ALIAS ? UW_GLOBAL : symbol.kind;
      symbol.index = UW_NONE;
    } else if (symbol.index != UW_NONE && symbol.kind == UW_FUNCTION) {
      part->functions[part->function_count] = whole->functions[symbol.index];
      symbol.index = part->function_count++;
    } else if (symbol.index != UW_NONE && symbol.kind == UW_GLOBAL) {
      part->globals[part->global_count] = whole->globals[symbol.index];
      symbol.index = part->global_count++;
    }
    part->symbols[s] = symbol;
  }
  return part;
}

/* A settled `main` may run what the others register with it. */
uw_module **uw_cut_settled(uw_arena *arena, uw_module *const *modules,
                           const uw_settlement *settlement) {
  size_t count = settlement->count;
  walk way = {arena, modules, list_definitions(arena, modules, count),
              .reached = UW_NEW(arena, bool *, count)};
  for (uint32_t m = 0; m < count; m++) {
    way.reached[m] = UW_NEW(arena, bool, modules[m]->symbol_count);
    for (uint32_t s = 0; s < modules[m]->symbol_count; s++)
      if (!settlement->settled[m] ||
          strcmp(modules[m]->symbols[s].name, "main") == 0)
        reach(&way, m, s);
  }
  while (way.pending.count)
    follow(&way, UW_POP(way.pending));
  uw_module **parts = UW_NEW(arena, uw_module *, count);
  for (size_t m = 0; m < count; m++)
    parts[m] = settlement->settled[m] ? cut(arena, modules[m], way.reached[m])
                                      : modules[m];
  return parts;
}
