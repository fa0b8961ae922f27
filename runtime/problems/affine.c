#include "problems/affine.h"

#include <string.h>

typedef struct pair {
  uint64_t a, b;
} pair;

/* The greatest common divisor of two numbers and 2^64, with 0 for 2^64. */
static uint64_t divisor(uint64_t x, uint64_t y) { return (x | y) & -(x | y); }

static uw_residue residue(uint64_t base, uint64_t step) {
  return (uw_residue){base & (step - 1), step};
}

/* Newton's iteration doubles the number of right bits, from three. */
static uint64_t inverse(uint64_t odd) {
  uint64_t x = odd;
  for (int i = 0; i < 5; i++)
    x *= 2 - odd * x;
  return x;
}

static uint64_t extend(uint64_t number, uint32_t width, bool is_signed) {
  uint64_t sign = UINT64_C(1) << (width - 1);
  number &= 2 * sign - 1;
  return is_signed ? (number ^ sign) - sign : number;
}

static bool knows(uw_residue value, uint32_t width) {
  return !value.step || (width < 64 && value.step >> width);
}

static uw_residue widen(uw_residue value, uint32_t width, bool is_signed) {
  return knows(value, width)
             ? (uw_residue){extend(value.base, width, is_signed), 0}
             : value;
}

/* ---- Sets of maps ---- */

/* Lets the set also move in this direction. */
static void add_direction(uw_maps *maps, pair along) {
  if (along.a && divisor(along.a, maps->a.step) != maps->a.step) {
    uint64_t step = divisor(along.a, 0);
    pair old = {maps->a.step, maps->skew};
    maps->a.step = step;
    maps->skew = along.b * inverse(along.a / step);
    /* Going round once along the new direction changes only b. */
    maps->b.step = divisor(maps->b.step, maps->skew * (UINT64_MAX / step + 1));
    along = old;
  }
  if (maps->a.step)
    along.b -= along.a / maps->a.step * maps->skew;
  maps->b.step = divisor(maps->b.step, along.b);
}

static uw_maps normalized(uw_maps maps) {
  /* Where b may be anything, so may the result, whatever a is. */
  if (maps.b.step == 1)
    maps.a = (uw_residue){0};
  if (maps.a.step)
    maps.b.base -= maps.a.base / maps.a.step * maps.skew;
  maps.a = residue(maps.a.base, maps.a.step);
  maps.b = residue(maps.b.base, maps.b.step);
  maps.skew &= maps.b.step - 1;
  return maps;
}

/* Three maps whose least subspace is the set. */
static pair corner(const uw_maps *maps, int index) {
  pair map = {maps->a.base, maps->b.base};
  if (index == 1)
    return (pair){map.a + maps->a.step, map.b + maps->skew};
  return (pair){map.a, map.b + (index ? maps->b.step : 0)};
}

static void include(uw_maps *maps, pair map) {
  add_direction(maps, (pair){map.a - maps->a.base, map.b - maps->b.base});
}

static uw_maps join_maps(uw_maps maps, const uw_maps *other) {
  for (int i = 0; i < 3; i++)
    include(&maps, corner(other, i));
  return normalized(maps);
}

static pair then(pair first, pair second) {
  return (pair){second.a * first.a, second.a * first.b + second.b};
}

static uw_maps compose_maps(const uw_maps *first, const uw_maps *second) {
  pair base = then(corner(first, 0), corner(second, 0));
  uw_maps maps = {{base.a, 0}, {base.b, 0}, 0, first->width, first->is_signed};
  for (int i = 1; i < 9; i++)
    include(&maps, then(corner(first, i / 3), corner(second, i % 3)));
  return normalized(maps);
}

static uw_residue apply_maps(const uw_maps *maps, uw_residue x) {
  if (maps->width)
    x = widen(x, maps->width, maps->is_signed);
  uint64_t by_x = divisor(maps->a.base * x.step, maps->a.step * x.step);
  uint64_t by_map = divisor(maps->a.step * x.base + maps->skew, maps->b.step);
  return residue(maps->a.base * x.base + maps->b.base, divisor(by_x, by_map));
}

static bool ignores_argument(const uw_maps *maps) {
  return !maps->a.base && !maps->a.step;
}

/* ---- Chains ---- */

static uw_affine chain_of(uw_maps maps) {
  maps.width = maps.is_signed = 0;
  return (uw_affine){1, {maps}};
}

uw_affine uw_linear(uint64_t a, uint64_t b) {
  return chain_of((uw_maps){.a.base = a, .b.base = b});
}

/* Takes the chain's last widening for one that makes the high bits unknown. */
static void shorten(uw_affine *f) {
  uw_maps last = f->chain[--f->length];
  uw_maps *before = &f->chain[f->length - 1];
  f->chain[f->length] = (uw_maps){0};
  add_direction(before, (pair){0, UINT64_C(1) << last.width % 64});
  *before = compose_maps(before, &last);
}

/* Appends maps that begin with a widening. The bits that they read do not
 * depend on an earlier widening of as many or more. */
static void append(uw_affine *f, uw_maps maps) {
  while (f->length > 1 && (f->chain[f->length - 1].width >= maps.width ||
                           f->length == UW_LONGEST_CHAIN))
    shorten(f);
  if (!ignores_argument(&f->chain[f->length - 1])) {
    f->chain[f->length++] = maps;
    return;
  }
  *f = chain_of((uw_maps){.b = apply_maps(&maps, f->chain[f->length - 1].b)});
}

uw_affine uw_affine_then(const uw_affine *first, const uw_affine *second) {
  uw_affine f = *first;
  uw_maps *last = &f.chain[f.length - 1];
  *last = compose_maps(last, &second->chain[0]);
  for (uint64_t i = 1; i < second->length; i++)
    append(&f, second->chain[i]);
  last = &f.chain[f.length - 1];
  return ignores_argument(last) ? chain_of(*last) : f;
}

uw_affine uw_affine_widen(const uw_affine *first, uint32_t width,
                          bool is_signed) {
  uw_affine f = *first;
  append(&f, (uw_maps){.a.base = 1, .width = width, .is_signed = is_signed});
  return f;
}

/* Whether the chains differ at most in the maps at their ends. */
static bool begin_alike(const uw_affine *f, const uw_affine *g) {
  uint64_t last = f->length - 1;
  return f->length == g->length &&
         memcmp(f->chain, g->chain, last * sizeof *f->chain) == 0 &&
         f->chain[last].width == g->chain[last].width &&
         f->chain[last].is_signed == g->chain[last].is_signed;
}

/* Shortens chains until they begin alike. One that ignores its argument begins
 * like any other. */
static void align(uw_affine *f, uw_affine *g) {
  while (!begin_alike(f, g)) {
    uw_affine *longer = f->length > g->length ? f : g;
    uw_affine *other = longer == f ? g : f;
    uw_maps maps = other->chain[0];
    if (other->length > 1 || !ignores_argument(&maps)) {
      shorten(longer);
      continue;
    }
    *other = *longer;
    other->chain[other->length - 1].a = maps.a;
    other->chain[other->length - 1].b = maps.b;
    other->chain[other->length - 1].skew = 0;
  }
}

uw_affine uw_affine_add(const uw_affine *left, const uw_affine *right,
                        bool negate) {
  uw_affine f = *left;
  uw_affine g = *right;
  align(&f, &g);
  uw_maps *into = &f.chain[f.length - 1];
  const uw_maps *added = &g.chain[g.length - 1];
  uint64_t sign = negate ? UINT64_MAX : 1;
  into->a.base += sign * added->a.base;
  into->b.base += sign * added->b.base;
  add_direction(into, (pair){added->a.step, added->skew});
  add_direction(into, (pair){0, added->b.step});
  *into = normalized(*into);
  return ignores_argument(into) ? chain_of(*into) : f;
}

bool uw_affine_is_constant(const uw_affine *f, uint64_t *number) {
  *number = f->chain[0].b.base;
  return f->length == 1 && ignores_argument(f->chain) && !f->chain[0].b.step;
}

bool uw_residue_number(const void *data, uint32_t bits, int64_t *number) {
  const uw_residue *value = data;
  if (!bits || bits > 64 || !knows(*value, bits))
    return false;
  *number = (int64_t)extend(value->base, bits, true);
  return true;
}

/* ---- The algebra ---- */

static void compose(void *context, const void *first, const void *second,
                    void *result) {
  (void)context;
  *(uw_affine *)result = uw_affine_then(first, second);
}

static void meet(void *context, const void *a, const void *b, void *result) {
  (void)context;
  uw_affine f = *(const uw_affine *)a;
  uw_affine g = *(const uw_affine *)b;
  align(&f, &g);
  uw_maps *last = &f.chain[f.length - 1];
  *last = join_maps(*last, &g.chain[g.length - 1]);
  *(uw_affine *)result = ignores_argument(last) ? chain_of(*last) : f;
}

static void apply(void *context, const void *function, const void *value,
                  void *result) {
  (void)context;
  const uw_affine *f = function;
  uw_residue x = *(const uw_residue *)value;
  for (uint64_t i = 0; i < f->length; i++)
    x = apply_maps(&f->chain[i], x);
  *(uw_residue *)result = x;
}

static void meet_values(void *context, const void *a, const void *b,
                        void *result) {
  (void)context;
  const uw_residue *x = a;
  const uw_residue *y = b;
  *(uw_residue *)result =
      residue(x->base, divisor(x->base - y->base, x->step | y->step));
}

static const uw_affine identity = {1, {{.a.base = 1}}};
static const uw_affine to_bottom = {1, {{.b.step = 1}}};
static const uw_residue bottom = {0, 1};

const ifds_algebra uw_affine_algebra = {.function_size = sizeof(uw_affine),
                                        .value_size = sizeof(uw_residue),
                                        .identity = &identity,
                                        .to_bottom = &to_bottom,
                                        .bottom = &bottom,
                                        .compose = compose,
                                        .meet = meet,
                                        .apply = apply,
                                        .meet_values = meet_values};
