#include "paths/linear.h"

#include <string.h>

enum { COLUMNS = UW_MOST_PARTS + 1 };

/* Keeps only the tightest of parallel rows. */
static void add_row(uw_system *system, uw_row row) {
  int64_t common = 0;
  for (uint32_t c = 0; c <= system->atom_count; c++) {
    if (uw_is_infinite(row.factors[c]))
      return;
    common = common == 1 ? 1 : uw_gcd(common, row.factors[c]);
  }
  if (uw_is_infinite(row.bound) || (!common && row.bound >= 0))
    return;
  for (uint32_t c = 0; common > 1 && c <= system->atom_count; c++)
    row.factors[c] /= common;
  row.bound = common > 1 ? uw_floor_div(row.bound, common) : row.bound;
  for (uint32_t r = 0; r < system->row_count; r++)
    if (!memcmp(system->rows[r].factors, row.factors, sizeof row.factors)) {
      if (row.bound < system->rows[r].bound)
        system->rows[r] = row;
      return;
    }
  if (system->row_count < UW_MOST_ROWS)
    system->rows[system->row_count++] = row;
  else
    system->dropped = true;
}

static bool spread(uw_system *system, const uw_sum *sum, uw_row *row) {
  for (uint32_t i = 0; i < sum->count; i++) {
    uint32_t at = 0;
    while (at < system->atom_count && system->atoms[at] != sum->parts[i].atom)
      at++;
    if (at == UW_MOST_PARTS) {
      system->dropped = true;
      return false;
    }
    if (at == system->atom_count)
      system->atoms[system->atom_count++] = sum->parts[i].atom;
    row->factors[at + 1] = sum->parts[i].factor;
  }
  return true;
}

static void add_both(uw_system *system, uw_row row, int64_t low, int64_t high) {
  row.bound = high;
  add_row(system, row);
  for (uint32_t c = 0; c < COLUMNS; c++)
    row.factors[c] = -row.factors[c];
  row.bound = uw_bound_product(low, -1);
  add_row(system, row);
}

void uw_system_init(uw_system *system, const uw_sum *goal) {
  system->atom_count = system->row_count = 0;
  system->dropped = false;
  uw_row row = {.factors = {-1}};
  if (spread(system, goal, &row))
    add_both(system, row, 0, 0);
}

void uw_system_add(uw_system *system, const uw_sum *sum, int64_t low,
                   int64_t high, uint64_t why) {
  uw_row row = {.why = why};
  int64_t shift = uw_bound_product(sum->constant, -1);
  if (spread(system, sum, &row))
    add_both(system, row, uw_bound_sum(low, shift), uw_bound_sum(high, shift));
}

/* The column whose elimination makes the fewest rows, or 0 if none is left. */
static uint32_t cheapest_column(const uw_system *system) {
  uint32_t best = 0;
  uint32_t least = UINT32_MAX;
  for (uint32_t c = 1; c <= system->atom_count; c++) {
    uint32_t above = 0;
    uint32_t below = 0;
    for (uint32_t r = 0; r < system->row_count; r++) {
      above += system->rows[r].factors[c] > 0;
      below += system->rows[r].factors[c] < 0;
    }
    if (above + below && above * below < least) {
      least = above * below;
      best = c;
    }
  }
  return best;
}

static int64_t blend(int64_t a, int64_t x, int64_t b, int64_t y) {
  return uw_bound_sum(uw_bound_product(a, x), uw_bound_product(b, y));
}

static void eliminate(uw_system *system, uint32_t column) {
  uw_row taken[UW_MOST_ROWS];
  uint32_t count = 0;
  uint32_t kept = 0;
  for (uint32_t r = 0; r < system->row_count; r++)
    if (system->rows[r].factors[column])
      taken[count++] = system->rows[r];
    else
      system->rows[kept++] = system->rows[r];
  system->row_count = kept;
  for (const uw_row *up = taken; up < taken + count; up++)
    for (const uw_row *down = taken;
         up->factors[column] > 0 && down < taken + count; down++) {
      int64_t x = -down->factors[column];
      int64_t y = up->factors[column];
      if (x < 0)
        continue;
      uw_row row = {.bound = blend(up->bound, x, down->bound, y),
                    .why = up->why | down->why};
      for (uint32_t c = 0; c <= system->atom_count; c++)
        row.factors[c] = blend(up->factors[c], x, down->factors[c], y);
      add_row(system, row);
    }
}

void uw_system_solve(uw_system *system, int64_t *low, int64_t *high,
                     uint64_t *why) {
  for (uint32_t column; (column = cheapest_column(system));)
    eliminate(system, column);
  for (uint32_t r = 0; r < system->row_count; r++) {
    const uw_row *row = &system->rows[r];
    if (!row->factors[0]) {
      *low = 1;
      *high = 0;
      *why |= row->why;
      return;
    }
    if (row->factors[0] > 0 ? row->bound >= *high : -row->bound <= *low)
      continue;
    *(row->factors[0] > 0 ? high : low) = row->factors[0] * row->bound;
    *why |= row->why;
  }
}
