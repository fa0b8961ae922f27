#include "checker/variadic.h"

#include "checker/stores.h"
#include "program/operands.h"

enum { SLOT = 8, MOST_ARGUMENTS = 127 };

/* A va_list of a 64-bit target: where it points at the stack, and the two
 * 32-bit offsets that say that no register is left. */
typedef struct layout {
  uint64_t size;
  int64_t stack, offsets;
  int64_t used_up[2];
} layout;

static const layout layouts[] = {{8, 0, -1, {0, 0}},    /* a plain pointer */
                                 {24, 8, 0, {48, 176}}, /* x86-64 */
                                 {32, 0, 24, {0, 0}}};  /* AArch64 */

/* The row is one more local. */
static uw_term_id row(uw_walk *w) {
  return uw_leaf(w->terms, UW_TERM_LOCAL, w->function->local_count, 0);
}

static bool store(uw_walk *w, uint32_t call, uw_term_id address, unsigned bits,
                  uw_term_id value) {
  return uw_pass_write(
      w, &(uw_write){.inst = call,
                     .pointer =
                         uw_argument(w->function, &w->function->insts[call], 0),
                     .address = address,
                     .size = uw_numeral(w->terms, bits / 8),
                     .kind = UW_WRITES_VALUE,
                     .value = value,
                     .bits = bits,
                     .source = UW_OWN_DATA});
}

bool uw_pass_va_start(uw_walk *w, uint32_t call, bool *known) {
  uw_term_id list =
      uw_value(w, uw_argument(w->function, &w->function->insts[call], 0));
  uw_term local = uw_get(w, list);
  const layout *l = layouts;
  *known = local.op == UW_TERM_LOCAL && uw_pointer_bits(w) == 8 * SLOT &&
           !w->terms->big_endian;
  while (*known && l->size != w->function->locals[local.k].size)
    *known = ++l < layouts + UW_COUNT(layouts);
  for (int k = 0; *known && l->offsets >= 0 && k < 2; k++)
    if (!store(w, call, uw_plus(w->terms, list, l->offsets + 4 * k), 32,
               uw_numeral(w->terms, l->used_up[k])))
      return false;
  return !*known ||
         store(w, call, uw_plus(w->terms, list, l->stack), 8 * SLOT, row(w));
}

uw_term_id uw_variadic_at(uw_walk *w, uw_term memory) {
  int64_t offset = 0;
  if (!(w->function->flags & UW_VARIADIC) ||
      !uw_is_number(w->terms, uw_minus(w->terms, memory.a, row(w)), &offset) ||
      offset < 0 || offset % SLOT || offset / SLOT > MOST_ARGUMENTS)
    return 0;
  return uw_leaf(w->terms, UW_TERM_PARAM,
                 w->function->param_count + offset / SLOT, memory.bits);
}
