/* The places, sizes and conditions in a model's clauses.
 *
 *   fds[nfds].events if .fd >= 0
 *   *stream->next_in[stream->avail_in]
 *
 * Types and members stay names here. library_fit.c looks them up. */
#include "program/library_reader.h"

bool uw_read_argument(uw_reader *reader, uint8_t *argument) {
  *argument = uw_parameter_named(reader, reader->token);
  if (*argument == UW_NO_ARGUMENT || uw_token_is(reader->token, "_"))
    return uw_refuse_token(reader, "one of the function's parameters");
  uw_next_token(reader);
  return true;
}

bool uw_read_argument_or_result(uw_reader *reader, uint8_t *argument) {
  *argument = UW_THE_RESULT;
  return uw_accept(reader, "result") || uw_read_argument(reader, argument);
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

/* Types and members */

/* Appends the word at hand to `*text`, after `joint` if there is any. */
static bool read_word(uw_reader *reader, const char *wanted, const char *joint,
                      const char **text) {
  uw_token word = reader->token;
  if (word.kind != UW_TOKEN_WORD)
    return uw_refuse_token(reader, wanted);
  *text = uw_format(reader->arena, "%s%s%.*s", *text ? *text : "",
                    *text ? joint : "", (int)word.length, word.text);
  uw_next_token(reader);
  return true;
}

bool uw_read_pointer_type(uw_reader *reader, const char **type) {
  *type = uw_accept(reader, "struct")  ? "struct"
          : uw_accept(reader, "union") ? "union"
                                       : NULL;
  if (!read_word(reader, "a type's name", " ", type))
    return false;
  if (!uw_accept(reader, "*"))
    return uw_refuse_token(reader, "'*', since only a pointer has a type here");
  while (uw_accept(reader, "*"))
    *type = "pointer";
  if (*type && !strcmp(*type, "void"))
    *type = NULL;
  return true;
}

static bool read_members(uw_reader *reader, const char *type,
                         const char **member) {
  if (!type)
    return uw_refuse(reader, "a member needs its parameter's type, as in "
                             "'struct stat *buf'");
  do
    if (!read_word(reader, "a member's name", ".", member))
      return false;
  while (uw_accept(reader, "."));
  return true;
}

/* PARAMETER, *PARAMETER or PARAMETER->MEMBER */
static bool read_quantity(uw_reader *reader, uw_quantity *value) {
  value->stored = uw_accept(reader, "*");
  if (!uw_read_argument(reader, &value->argument))
    return false;
  value->type = reader->types[value->argument];
  if (value->stored || !uw_accept(reader, "->"))
    return true;
  value->stored = true;
  return read_members(reader, value->type, &value->member);
}

/* Sizes */

static bool read_stored_factor(uw_reader *reader, uw_effect *effect) {
  if (effect->length.argument != UW_NO_ARGUMENT)
    return uw_refuse(reader, "a size has at most one stored factor");
  return read_quantity(reader, &effect->length) &&
         (effect->length.type ||
          uw_refuse(reader, "a stored length needs its parameter's type, as "
                            "in 'size_t *length'"));
}

static bool read_factor(uw_reader *reader, uw_effect *effect) {
  uw_size *size = &effect->size;
  if (reader->token.kind == UW_TOKEN_NUMBER) {
    uint32_t count = 0;
    if (!read_count(reader, &count))
      return false;
    return !__builtin_mul_overflow(size->number, count, &size->number) ||
           uw_refuse(reader, "the numbers of a size multiply to more than %u",
                     UINT32_MAX);
  }
  int unit = uw_accept(reader, "pointer")   ? UW_SIZE_POINTERS
             : uw_accept(reader, "long")    ? UW_SIZE_LONGS
             : uw_accept_new(reader, "int") ? UW_SIZE_INTS
                                            : UW_SIZE_BYTES;
  if (unit != UW_SIZE_BYTES) {
    if (size->unit != UW_SIZE_BYTES)
      return uw_refuse(reader,
                       "a size has only one of 'string', 'pointer' and 'long'");
    size->unit = unit;
    return true;
  }
  if (reader->version > 1 && (uw_token_is(reader->token, "*") ||
                              uw_token_is(uw_peek_token(reader), "->")))
    return read_stored_factor(reader, effect);
  if (size->factors[1] != UW_NO_ARGUMENT)
    return uw_refuse(reader, "a size has at most two variable factors");
  return uw_read_argument_or_result(
      reader, &size->factors[size->factors[0] != UW_NO_ARGUMENT]);
}

static bool read_product(uw_reader *reader, uw_effect *effect) {
  do
    if (!read_factor(reader, effect))
      return false;
  while (uw_accept(reader, "*"));
  return true;
}

/* [PRODUCT] [of PARAMETER], after the word 'string' */
static bool read_string(uw_reader *reader, uw_effect *effect) {
  bool limited = !uw_token_is(reader->token, "]") &&
                 !(reader->version > 1 && uw_token_is(reader->token, "of"));
  effect->size.unit = UW_SIZE_STRING;
  if (limited && !read_product(reader, effect))
    return false;
  if (limited && effect->size.factors[0] == UW_NO_ARGUMENT &&
      effect->length.argument == UW_NO_ARGUMENT)
    return uw_refuse(reader, "a string's limit needs a parameter or 'result'");
  return !uw_accept_new(reader, "of") ||
         uw_read_argument(reader, &effect->other);
}

static bool read_extent(uw_reader *reader, uw_effect *effect) {
  uw_size *size = &effect->size;
  if (uw_accept(reader, "string"))
    return read_string(reader, effect);
  if (uw_accept_new(reader, "list")) {
    size->unit = UW_SIZE_LIST;
    return true;
  }
  if (uw_accept_new(reader, "encoded")) {
    size->unit = UW_SIZE_ENCODED;
    return uw_read_argument(reader, &size->factors[0]);
  }
  size->unit = uw_accept_new(reader, "vector") ? UW_SIZE_VECTOR : UW_SIZE_BYTES;
  return read_product(reader, effect);
}

bool uw_read_size(uw_reader *reader, uw_effect *effect) {
  effect->size = UW_UNKNOWN_SIZE;
  return !uw_accept(reader, "[") ||
         (read_extent(reader, effect) &&
          (uw_accept(reader, "]") || uw_refuse_token(reader, "'*' or ']'")));
}

/* Places */

/* A pointer with a type counts in its elements, as in C. */
static void count_in_type(uw_effect *effect) {
  static const struct {
    const char *type;
    int unit;
    uint32_t number;
  } scalars[] = {
      {"char", UW_SIZE_BYTES, 1},      {"short", UW_SIZE_BYTES, 2},
      {"int", UW_SIZE_INTS, 1},        {"long", UW_SIZE_LONGS, 1},
      {"float", UW_SIZE_BYTES, 4},     {"double", UW_SIZE_BYTES, 8},
      {"int32_t", UW_SIZE_BYTES, 4},   {"int64_t", UW_SIZE_BYTES, 8},
      {"size_t", UW_SIZE_POINTERS, 1}, {"pointer", UW_SIZE_POINTERS, 1}};
  uw_size *size = &effect->size;
  bool counts = !effect->member && size->unit == UW_SIZE_BYTES;
  if (!effect->type || effect->indirect ||
      (!counts && size->unit != UW_SIZE_UNKNOWN))
    return;
  size->unit = UW_SIZE_TYPED;
  for (size_t i = 0; !effect->member && i < UW_COUNT(scalars); i++)
    if (!strcmp(effect->type, scalars[i].type) &&
        size->number <= UINT32_MAX / scalars[i].number) {
      size->unit = scalars[i].unit;
      size->number *= scalars[i].number;
    }
}

/* What follows `records[count].` */
static bool read_repeated(uw_reader *reader, uw_effect *effect) {
  effect->repeats = true;
  effect->count = effect->size;
  if (effect->count.unit != UW_SIZE_BYTES ||
      effect->count.factors[1] != UW_NO_ARGUMENT ||
      effect->length.argument != UW_NO_ARGUMENT)
    return uw_refuse(reader, "a count of records is a number, a parameter or "
                             "'result', in brackets");
  return read_members(reader, effect->type, &effect->member) &&
         uw_read_size(reader, effect);
}

/* [*][(TYPE *)]PARAMETER[->MEMBER | [COUNT].MEMBER][SIZE] [at OFFSET] */
bool uw_read_place(uw_reader *reader, uw_effect *effect) {
  effect->indirect = uw_accept(reader, "*");
  bool cast = uw_accept_new(reader, "(");
  if ((cast && !(uw_read_pointer_type(reader, &effect->type) &&
                 uw_expect(reader, ")"))) ||
      !uw_read_argument(reader, &effect->argument))
    return false;
  effect->type = cast ? effect->type : reader->types[effect->argument];
  if ((uw_accept_new(reader, "->") &&
       !read_members(reader, effect->type, &effect->member)) ||
      !uw_read_size(reader, effect) ||
      (!effect->member && uw_accept_new(reader, ".") &&
       !read_repeated(reader, effect)))
    return false;
  count_in_type(effect);
  return !uw_accept(reader, "at") || read_count(reader, &effect->offset);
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

bool uw_read_results(uw_reader *reader, uw_results *results) {
  results->negated = uw_accept(reader, "not");
  if (!results->negated && !uw_token_is(reader->token, "in"))
    return read_comparison(reader, results);
  if (!uw_expect(reader, "in") || !read_bound(reader, &results->low) ||
      !uw_expect(reader, "..") || !read_bound(reader, &results->high))
    return false;
  return results->low <= results->high ||
         uw_refuse(reader, "the range is empty: its lower end comes first");
}

/* Guards */

static bool read_guarded_value(uw_reader *reader, const uw_effect *effect,
                               uw_quantity *value) {
  if (!uw_accept(reader, "."))
    return read_quantity(reader, value);
  *value = (uw_quantity){.argument = effect->argument,
                         .stored = true,
                         .sibling = true,
                         .type = effect->type};
  return read_members(reader, value->type, &value->member);
}

static bool starts_results(uw_token token) {
  return uw_token_is(token, "in") || uw_token_is(token, "not") ||
         (token.kind == UW_TOKEN_SIGN && strchr("<>=!", token.text[0]));
}

/* [not] VALUE [& MASK] [RESULTS], or PARAMETER converts LETTERS */
static bool read_guard(uw_reader *reader, const uw_effect *effect,
                       uw_guard *guard) {
  bool negated = uw_accept(reader, "not");
  *guard = (uw_guard){.kind = UW_GUARD_RANGE, .range.negated = !negated};
  if (!read_guarded_value(reader, effect, &guard->value))
    return false;
  if (!negated && !guard->value.stored && uw_accept(reader, "converts")) {
    guard->kind = UW_GUARD_CONVERTS;
    return read_word(reader, "the letters of conversions", "", &guard->letters);
  }
  if (uw_accept(reader, "&")) {
    int64_t mask = 0;
    if (!uw_read_number(reader, &mask))
      return false;
    if (!mask)
      return uw_refuse(reader, "the mask has no bit set");
    guard->mask = (uint64_t)mask;
  }
  return negated || !starts_results(reader->token) ||
         uw_read_results(reader, &guard->range);
}

bool uw_read_guards(uw_reader *reader, const uw_effect *effect,
                    uw_guard *guards) {
  int count = 0;
  do {
    if (count == UW_MOST_GUARDS)
      return uw_refuse(reader, "'if' takes at most %d conditions", count);
    if (!read_guard(reader, effect, &guards[count++]))
      return false;
  } while (uw_accept(reader, "and"));
  return true;
}
