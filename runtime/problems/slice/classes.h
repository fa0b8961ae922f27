/* Classes of pointers, by unification with offsets. It knows nothing of C.
 *
 * Pointers that may point into the same object are in one class, each at its
 * own distance from the others. Where two distances are possible, the class
 * takes their difference for its period, and tells offsets apart only modulo
 * that. So the elements of an array are alike, and their members are not. */
#ifndef UW_PROBLEMS_SLICE_CLASSES_H
#define UW_PROBLEMS_SLICE_CLASSES_H

#include "support/hash.h"
#include "support/vector.h"
#include "unwritten/module.h"

/* Some bytes past a pointer, or no address at all if that is UW_NONE. */
typedef struct uw_address {
  uint32_t pointer;
  int64_t offset;
} uw_address;

typedef struct uw_class_member {
  uw_address parent; /* itself for the first of a class */
  uint64_t period;   /* of the first; 0 for none */
} uw_class_member;

/* What `holder` points at holds `held`. Slot 0 is the memory there. The others
 * are the result and the parameters of a function. */
typedef struct uw_holding {
  uw_address holder, held;
  uint32_t slot;
} uw_holding;

typedef struct uw_classes {
  uw_arena *arena;
  uw_class_member *members;
  UW_VECTOR(uw_holding) holdings;
  bool changed;
} uw_classes;

uw_classes uw_classes_new(uw_arena *arena, uint32_t pointer_count);

/* The same address from the first of its class, within one period. */
uw_address uw_canonical(uw_classes *classes, uw_address address);

static inline uint64_t uw_period_of(const uw_classes *classes,
                                    uw_address canonical) {
  return classes->members[canonical.pointer].period;
}

/* These three do nothing where an address is none. */
void uw_unify(uw_classes *classes, uw_address a, uw_address b);
/* Says that the address may move by any multiple of `stride`. */
void uw_stride(uw_classes *classes, uw_address address, uint64_t stride);
void uw_hold(uw_classes *classes, uw_address holder, uint32_t slot,
             uw_address held);

/* Unifies all that is held in one place, until nothing changes. */
void uw_settle_classes(uw_classes *classes);

#endif
