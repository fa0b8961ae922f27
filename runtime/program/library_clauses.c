/* The clauses of a model, as docs/models.md describes them.
 *
 * A clause starts with a verb. Most verbs make effects, on a place, and may end
 * in a condition on the result:
 *
 *   writes buf[size * result], *line[string] when result > 0
 *
 * The others state a fact about the function, or its part in taint. */
#include "program/library_reader.h"

static const uw_size unknown_size = {
    UW_SIZE_UNKNOWN, 1, {UW_NO_ARGUMENT, UW_NO_ARGUMENT}};

static bool read_argument(uw_reader *reader, uint8_t *argument) {
  *argument = uw_parameter_named(reader, reader->token);
  if (*argument == UW_NO_ARGUMENT || uw_token_is(reader->token, "_"))
    return uw_refuse_token(reader, "one of the function's parameters");
  uw_next_token(reader);
  return true;
}

static bool read_argument_or_result(uw_reader *reader, uint8_t *argument) {
  *argument = UW_THE_RESULT;
  return uw_accept(reader, "result") || read_argument(reader, argument);
}

static bool read_count(uw_reader *reader, uint32_t *count) {
  int64_t number = 0;
  if (!uw_read_number(reader, &number))
    return false;
  *count = (uint32_t)number;
  return *count == number ||
         uw_refuse(reader, "a number of bytes lies between 0 and %u",
                   UINT32_MAX);
}

/* Sizes */

static bool read_factor(uw_reader *reader, uw_size *size) {
  if (reader->token.kind == UW_TOKEN_NUMBER) {
    uint32_t count = 0;
    if (!read_count(reader, &count))
      return false;
    return !__builtin_mul_overflow(size->number, count, &size->number) ||
           uw_refuse(reader, "the numbers of a size multiply to more than %u",
                     UINT32_MAX);
  }
  bool pointers = uw_accept(reader, "pointer");
  if (pointers || uw_accept(reader, "long")) {
    if (size->unit != UW_SIZE_BYTES)
      return uw_refuse(reader,
                       "a size has only one of 'string', 'pointer' and 'long'");
    size->unit = pointers ? UW_SIZE_POINTERS : UW_SIZE_LONGS;
    return true;
  }
  if (size->factors[1] != UW_NO_ARGUMENT)
    return uw_refuse(reader, "a size has at most two variable factors");
  return read_argument_or_result(
      reader, &size->factors[size->factors[0] != UW_NO_ARGUMENT]);
}

/* Nothing, [string], [string PRODUCT] or [PRODUCT]. */
static bool read_size(uw_reader *reader, uw_size *size) {
  *size = unknown_size;
  if (!uw_accept(reader, "["))
    return true;
  bool string = uw_accept(reader, "string");
  size->unit = string ? UW_SIZE_STRING : UW_SIZE_BYTES;
  if (string && uw_accept(reader, "]"))
    return true;
  do
    if (!read_factor(reader, size))
      return false;
  while (uw_accept(reader, "*"));
  if (string && size->factors[0] == UW_NO_ARGUMENT)
    return uw_refuse(reader, "a string's limit needs a parameter or 'result'");
  return uw_accept(reader, "]") || uw_refuse_token(reader, "'*' or ']'");
}

/* Sets of results */

static bool read_bound(uw_reader *reader, int64_t *bound) {
  *bound = 0;
  return uw_accept(reader, "null") || uw_read_number(reader, bound);
}

static bool read_comparison(uw_reader *reader, uw_results *results) {
  /* The results that a sign admits: those below, at and above its bound. */
  static const struct {
    const char *sign;
    bool below, at, above;
  } signs[] = {{"==", false, true, false}, {"!=", true, false, true},
               {"<", true, false, false},  {"<=", true, true, false},
               {">", false, false, true},  {">=", false, true, true}};
  size_t i = 0;
  while (i < UW_COUNT(signs) && !uw_accept(reader, signs[i].sign))
    i++;
  if (i == UW_COUNT(signs))
    return uw_refuse_token(reader, "a comparison, 'in' or 'not in'");
  int64_t bound = 0;
  if (!read_bound(reader, &bound))
    return false;
  *results = (uw_results){bound, bound, signs[i].below && signs[i].above};
  if (signs[i].below == signs[i].above)
    return true;
  if (!signs[i].at && bound == (signs[i].below ? INT64_MIN : INT64_MAX))
    return uw_refuse(reader, "no result passes this comparison");
  results->low = signs[i].below ? INT64_MIN : bound + !signs[i].at;
  results->high = signs[i].above ? INT64_MAX : bound - !signs[i].at;
  return true;
}

/* What follows the word 'result'. */
static bool read_results(uw_reader *reader, uw_results *results) {
  results->negated = uw_accept(reader, "not");
  if (!results->negated && !uw_token_is(reader->token, "in"))
    return read_comparison(reader, results);
  if (!uw_expect(reader, "in") || !read_bound(reader, &results->low) ||
      !uw_expect(reader, "..") || !read_bound(reader, &results->high))
    return false;
  return results->low <= results->high ||
         uw_refuse(reader, "the range is empty: its lower end comes first");
}

/* Effects */

/* [*]PARAMETER[SIZE] [at OFFSET] */
static bool read_place(uw_reader *reader, uw_effect *effect) {
  effect->indirect = uw_accept(reader, "*");
  return read_argument(reader, &effect->argument) &&
         read_size(reader, &effect->size) &&
         (!uw_accept(reader, "at") || read_count(reader, &effect->offset));
}

/* PLACE [if *PARAMETER] */
static bool read_use(uw_reader *reader, uw_effect *effect) {
  return read_place(reader, effect) &&
         (!uw_accept(reader, "if") ||
          (uw_expect(reader, "*") && read_argument(reader, &effect->other)));
}

static bool read_pointer(uw_reader *reader, uw_effect *effect) {
  effect->indirect = uw_accept(reader, "*");
  return read_argument(reader, &effect->argument);
}

static bool read_format(uw_reader *reader, uw_effect *effect) {
  return read_argument(reader, &effect->argument);
}

static bool read_fill(uw_reader *reader, uw_effect *effect) {
  return read_place(reader, effect) && uw_expect(reader, "with") &&
         read_argument(reader, &effect->other);
}

static bool read_copy(uw_reader *reader, uw_effect *effect) {
  return read_place(reader, effect) && uw_expect(reader, "from") &&
         read_argument(reader, &effect->other);
}

/* result[SIZE] or *PARAMETER[SIZE] */
static bool read_block(uw_reader *reader, uw_effect *effect) {
  if (uw_accept(reader, "result"))
    effect->argument = UW_THE_RESULT;
  else if (!uw_accept(reader, "*"))
    return uw_refuse_token(reader, "'result' or '*' and a parameter");
  else if (!read_argument(reader, &effect->argument))
    return false;
  return read_size(reader, &effect->size);
}

/* if PARAMETER & MASK */
static bool read_zeroing_flag(uw_reader *reader, uw_effect *effect) {
  int64_t mask = 0;
  if (!read_argument(reader, &effect->other) || !uw_expect(reader, "&") ||
      !uw_read_number(reader, &mask))
    return false;
  effect->mask = (uint64_t)mask;
  return mask || uw_refuse(reader, "the mask has no bit set");
}

static bool read_allocation(uw_reader *reader, uw_effect *effect) {
  if (!read_block(reader, effect))
    return false;
  if (!uw_accept(reader, "zeroed"))
    return true;
  if (uw_accept(reader, "if"))
    return read_zeroing_flag(reader, effect);
  effect->kind = UW_ALLOCATES_ZEROED;
  return true;
}

static bool read_reallocation(uw_reader *reader, uw_effect *effect) {
  return read_block(reader, effect) && uw_expect(reader, "from") &&
         read_argument(reader, &effect->other);
}

static bool read_passed(uw_reader *reader, uw_effect *effect) {
  if (uw_accept(reader, ")"))
    return true;
  size_t count = 0;
  do {
    if (count == UW_COUNT(effect->passes))
      return uw_refuse(reader, "a callback takes at most %zu arguments", count);
    uint8_t *passed = &effect->passes[count++];
    if (!uw_accept(reader, "_") && !read_argument(reader, passed))
      return false;
  } while (uw_accept(reader, ","));
  return uw_accept(reader, ")") || uw_refuse_token(reader, "',' or ')'");
}

/* PARAMETER(ARGUMENT, ...) [over PARAMETER[SIZE]] */
static bool read_callback(uw_reader *reader, uw_effect *effect) {
  if (!read_argument(reader, &effect->argument) || !uw_expect(reader, "(") ||
      !read_passed(reader, effect))
    return false;
  if (!uw_accept(reader, "over"))
    return true;
  if (!read_argument(reader, &effect->other) ||
      !read_size(reader, &effect->size))
    return false;
  return (effect->size.unit != UW_SIZE_STRING &&
          effect->size.factors[0] != UW_NO_ARGUMENT) ||
         uw_refuse(reader, "'over' needs the parameter that gives the size of "
                           "an element, as in base[size]");
}

static const struct effect_verb {
  const char *word;
  uw_effect_kind kind;
  bool (*read)(uw_reader *reader, uw_effect *effect);
} effect_verbs[] = {
    {"reads", UW_READS, read_use},
    {"writes", UW_WRITES, read_place},
    {"zeroes", UW_ZEROES, read_place},
    {"fills", UW_FILLS, read_fill},
    {"copies", UW_COPIES, read_copy},
    {"allocates", UW_ALLOCATES, read_allocation},
    {"reallocates", UW_REALLOCATES, read_reallocation},
    {"frees", UW_FREES, read_pointer},
    {"keeps", UW_ESCAPES, read_pointer},
    {"prints", UW_PRINTS, read_format},
    {"scans", UW_SCANS, read_format},
    {"calls", UW_CALLS, read_callback},
};

static bool read_effects(uw_reader *reader, const struct effect_verb *verb) {
  uint32_t *count = &reader->entry.model.effect_count;
  uint32_t first = *count;
  do {
    if (*count == UW_MAX_CLAUSES)
      return uw_refuse(reader, "a function has at most %d effects",
                       UW_MAX_CLAUSES);
    uw_effect *effect = &reader->effects[(*count)++];
    *effect = (uw_effect){.kind = verb->kind,
                          .other = UW_NO_ARGUMENT,
                          .passes = {UW_NO_ARGUMENT, UW_NO_ARGUMENT,
                                     UW_NO_ARGUMENT, UW_NO_ARGUMENT},
                          .size = unknown_size};
    if (!verb->read(reader, effect))
      return false;
  } while (uw_accept(reader, ","));

  if (!uw_accept(reader, "when"))
    return true;
  uw_results when = {0};
  if (!uw_expect(reader, "result") || !read_results(reader, &when))
    return false;
  for (uint32_t i = first; i < *count; i++) {
    reader->effects[i].conditional = true;
    reader->effects[i].when = when;
  }
  return true;
}

/* Facts */

/* [inside] PARAMETER [or null] */
static bool read_returned(uw_reader *reader, uw_model *model) {
  if (model->returns != UW_NO_ARGUMENT)
    return uw_refuse(reader, "the function already has a 'returns' clause");
  if (uw_accept(reader, "inside"))
    model->flags |= UW_RETURNS_INSIDE;
  if (!read_argument(reader, &model->returns))
    return false;
  if (!uw_accept(reader, "or"))
    return true;
  model->flags |= UW_RETURNS_NULL;
  return uw_expect(reader, "null");
}

static bool read_result(uw_reader *reader, uw_model *model) {
  if (uw_accept(reader, "at")) {
    if (model->result_at_most != UW_NO_ARGUMENT)
      return uw_refuse(reader, "the result already has an 'at most' clause");
    return uw_expect(reader, "most") &&
           read_argument(reader, &model->result_at_most);
  }
  if (model->flags & UW_BOUNDED_RESULT)
    return uw_refuse(reader, "the result already has a range; give both ends "
                             "at once, as in 'result in -1..0'");
  model->flags |= UW_BOUNDED_RESULT;
  return read_results(reader, &model->results);
}

static bool read_fact(uw_reader *reader, uw_model *model) {
  static const struct {
    const char *first, *second;
    uint32_t flags;
  } phrases[] = {{"touches", "nothing", 0},
                 {"pure", NULL, UW_PURE},
                 {"never", "returns", UW_NEVER_RETURNS},
                 {"seldom", "fails", UW_SELDOM_FAILS},
                 {"long", "jumps", UW_LONG_JUMPS}};
  if (uw_accept(reader, "result"))
    return read_result(reader, model);
  if (uw_accept(reader, "returns"))
    return read_returned(reader, model);
  if (uw_accept(reader, "exits")) {
    model->flags |= UW_EXITS_IF;
    return uw_expect(reader, "if") && read_argument(reader, &model->exits_if);
  }
  if (uw_accept(reader, "overrides")) {
    model->overrides = true;
    return true;
  }
  for (size_t i = 0; i < UW_COUNT(phrases); i++)
    if (uw_accept(reader, phrases[i].first)) {
      model->flags |= phrases[i].flags;
      return !phrases[i].second || uw_expect(reader, phrases[i].second);
    }
  return uw_refuse_token(reader, "a clause, such as 'reads' or 'writes'");
}

static bool read_model_clause(uw_reader *reader) {
  for (size_t i = 0; i < UW_COUNT(effect_verbs); i++)
    if (uw_accept(reader, effect_verbs[i].word))
      return read_effects(reader, &effect_verbs[i]);
  return read_fact(reader, &reader->entry.model);
}

/* Taint */

static bool read_taint(uw_reader *reader, uw_taint_rule rule) {
  do {
    if (reader->entry.taint_count == UW_MAX_CLAUSES)
      return uw_refuse(reader, "a function has at most %d taint rules",
                       UW_MAX_CLAUSES);
    if (!(rule.role == UW_TAINT_SINK
              ? read_argument(reader, &rule.argument)
              : read_argument_or_result(reader, &rule.argument)))
      return false;
    reader->taint[reader->entry.taint_count++] = rule;
  } while (uw_accept(reader, ","));
  return true;
}

bool uw_read_clause(uw_reader *reader) {
  uw_entry *entry = &reader->entry;
  if (uw_accept(reader, "source"))
    return read_taint(reader, (uw_taint_rule){.role = UW_TAINT_SOURCE});
  if (uw_accept(reader, "sink"))
    return read_taint(reader, (uw_taint_rule){.role = UW_TAINT_SINK});
  if (uw_accept(reader, "sanitizer"))
    return read_taint(reader, (uw_taint_rule){.role = UW_TAINT_SANITIZER});

  if (uw_accept(reader, "unmodelled"))
    entry->unmodelled = true;
  else if (read_model_clause(reader))
    entry->sets_model = true;
  else
    return false;
  return !(entry->unmodelled && entry->sets_model) ||
         uw_refuse(reader, "an unmodelled function can have only taint rules");
}
