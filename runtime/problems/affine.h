/* The algebra of linear constants, on integers that wrap around.
 *
 * All arithmetic is modulo 2^64, and a narrower integer is the low bits of
 * that. Knowing a constant or nothing would not be exact there: x is 0 or 2^63,
 * and 2 * x is 0. So a value is a number of which some low bits are known. The
 * meet keeps the low bits on which both agree, and the bottom knows none.
 *
 * An edge function is a set of maps x -> a * x + b, and gives the meet of what
 * they give. The set is an affine subspace of the pairs (a, b), and the meet of
 * two is the least subspace that holds both. Such functions distribute over the
 * meet, and compose and meet without loss.
 *
 * Widening an integer is not linear. A function is therefore a chain of such
 * sets, with a widening between each and the next. */
#ifndef UW_PROBLEMS_AFFINE_H
#define UW_PROBLEMS_AFFINE_H

#include "ifds/ide.h"

/* The numbers base + i * step. The step is a power of two, or 0 for 2^64, and
 * the base is less than it. */
typedef struct uw_residue {
  uint64_t base, step;
} uw_residue;

/* The pairs (a.base, b.base) + i * (a.step, skew) + j * (0, b.step), in
 * Howell's normal form, so that equal sets have equal bytes. */
typedef struct uw_maps {
  uw_residue a, b;
  uint64_t skew;
  /* Before the maps, this many low bits are widened. 0 in a chain's first. */
  uint32_t width;
  uint32_t is_signed;
} uw_maps;

/* Room for char to short to int to long. */
enum { UW_LONGEST_CHAIN = 4 };

/* The widths increase along the chain. What follows its end is zeros. */
typedef struct uw_affine {
  uint64_t length;
  uw_maps chain[UW_LONGEST_CHAIN];
} uw_affine;

/* Its functions are uw_affine, and its values uw_residue. */
extern const ifds_algebra uw_affine_algebra;

/* The function x -> a * x + b. */
uw_affine uw_linear(uint64_t a, uint64_t b);

/* The function that does one and then the other. */
uw_affine uw_affine_then(const uw_affine *first, const uw_affine *second);

/* A function followed by the widening of its low `width` bits. */
uw_affine uw_affine_widen(const uw_affine *first, uint32_t width,
                          bool is_signed);

/* The sum of two functions of one argument, or their difference. */
uw_affine uw_affine_add(const uw_affine *left, const uw_affine *right,
                        bool negate);

/* Whether the function gives one number, whatever its argument, and which. */
bool uw_affine_is_constant(const uw_affine *function, uint64_t *number);

/* Whether the value's low `bits` are known, and their number, as signed. */
bool uw_residue_number(const void *value, uint32_t bits, int64_t *number);

#endif
