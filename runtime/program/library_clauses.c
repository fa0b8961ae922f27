/* The clauses of a model, as docs/models.md describes them.
 *
 * A clause starts with a verb. Most verbs make effects, on a place, and may end
 * in conditions on the result and on the arguments:
 *
 *   writes buf[size * result], *line[string] when result > 0
 *
 * The others state a fact about the function, or its part in taint. */
#include "program/library_reader.h"

/* Effects */

static uw_effect *new_effect(uw_reader *reader, uw_effect_kind kind) {
  uint32_t *count = &reader->entry.model.effect_count;
  if (*count == UW_MAX_CLAUSES) {
    uw_refuse(reader, "a function has at most %d effects", UW_MAX_CLAUSES);
    return NULL;
  }
  uw_effect *effect = &reader->effects[(*count)++];
  *effect = (uw_effect){.kind = kind,
                        .other = UW_NO_ARGUMENT,
                        .passes = {UW_NO_ARGUMENT, UW_NO_ARGUMENT,
                                   UW_NO_ARGUMENT, UW_NO_ARGUMENT},
                        .size = UW_UNKNOWN_SIZE,
                        .length.argument = UW_NO_ARGUMENT};
  return effect;
}

/* PLACE, and in version 1 [if *PARAMETER] */
static bool read_use(uw_reader *reader, uw_effect *effect) {
  if (!uw_read_place(reader, effect))
    return false;
  if (reader->version > 1 || !uw_accept(reader, "if"))
    return true;
  effect->guards[0] = (uw_guard){
      .kind = UW_GUARD_RANGE, .value.stored = true, .range.negated = true};
  return uw_expect(reader, "*") &&
         uw_read_argument(reader, &effect->guards[0].value.argument);
}

/* PLACE [inside PARAMETER] */
static bool read_write(uw_reader *reader, uw_effect *effect) {
  return uw_read_place(reader, effect) &&
         (!uw_accept_new(reader, "inside") ||
          uw_read_argument(reader, &effect->other));
}

static bool read_possible_write(uw_reader *reader, uw_effect *effect) {
  effect->conditional = true;
  effect->trigger = UW_ON_CHANCE;
  return uw_read_place(reader, effect);
}

static bool read_pointer(uw_reader *reader, uw_effect *effect) {
  effect->indirect = uw_accept(reader, "*");
  return uw_read_argument(reader, &effect->argument);
}

static bool read_format(uw_reader *reader, uw_effect *effect) {
  return uw_read_argument(reader, &effect->argument);
}

static bool read_fill(uw_reader *reader, uw_effect *effect) {
  return uw_read_place(reader, effect) && uw_expect(reader, "with") &&
         uw_read_argument(reader, &effect->other);
}

static bool read_copy(uw_reader *reader, uw_effect *effect) {
  effect->argument = UW_THE_RESULT;
  return (uw_accept_new(reader, "result") ? uw_read_size
                                          : uw_read_place)(reader, effect) &&
         uw_expect(reader, "from") && uw_read_argument(reader, &effect->other);
}

/* result[SIZE] or *PARAMETER[SIZE] */
static bool read_block(uw_reader *reader, uw_effect *effect) {
  if (uw_accept(reader, "result"))
    effect->argument = UW_THE_RESULT;
  else if (!uw_accept(reader, "*"))
    return uw_refuse_token(reader, "'result' or '*' and a parameter");
  else if (!uw_read_argument(reader, &effect->argument))
    return false;
  return uw_read_size(reader, effect);
}

/* if PARAMETER & MASK */
static bool read_zeroing_flag(uw_reader *reader, uw_effect *effect) {
  int64_t mask = 0;
  if (!uw_read_argument(reader, &effect->other) || !uw_expect(reader, "&") ||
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
         uw_read_argument(reader, &effect->other);
}

static bool read_passed(uw_reader *reader, uw_effect *effect) {
  if (uw_accept(reader, ")"))
    return true;
  size_t count = 0;
  do {
    if (count == UW_COUNT(effect->passes))
      return uw_refuse(reader, "a callback takes at most %zu arguments", count);
    uint8_t *passed = &effect->passes[count++];
    if (!uw_accept(reader, "_") && !uw_read_argument(reader, passed))
      return false;
  } while (uw_accept(reader, ","));
  return uw_accept(reader, ")") || uw_refuse_token(reader, "',' or ')'");
}

/* PARAMETER(ARGUMENT, ...) [over PARAMETER[SIZE]] */
static bool read_callback(uw_reader *reader, uw_effect *effect) {
  if (!uw_read_argument(reader, &effect->argument) || !uw_expect(reader, "(") ||
      !read_passed(reader, effect))
    return false;
  if (!uw_accept(reader, "over"))
    return true;
  if (!uw_read_argument(reader, &effect->other) ||
      !uw_read_size(reader, effect))
    return false;
  return (effect->size.unit != UW_SIZE_STRING &&
          effect->size.factors[0] != UW_NO_ARGUMENT) ||
         uw_refuse(reader, "'over' needs the parameter that gives the size of "
                           "an element, as in base[size]");
}

static const struct effect_verb {
  const char *word, *second;
  int version;
  uw_effect_kind kind;
  bool (*read)(uw_reader *reader, uw_effect *effect);
  uint8_t flags;
} effect_verbs[] = {
    {"reads", NULL, 1, UW_READS, read_use, 0},
    {"sends", NULL, 2, UW_READS, read_use, UW_SENT},
    {"writes", NULL, 1, UW_WRITES, read_write, 0},
    {"may", "write", 2, UW_WRITES, read_possible_write, 0},
    {"zeroes", NULL, 1, UW_ZEROES, uw_read_place, 0},
    {"fills", NULL, 1, UW_FILLS, read_fill, 0},
    {"copies", NULL, 1, UW_COPIES, read_copy, 0},
    {"allocates", NULL, 1, UW_ALLOCATES, read_allocation, 0},
    {"reallocates", NULL, 1, UW_REALLOCATES, read_reallocation, 0},
    {"frees", NULL, 1, UW_FREES, read_pointer, 0},
    {"keeps", NULL, 1, UW_ESCAPES, read_pointer, 0},
    {"clobbers", NULL, 2, UW_ESCAPES, read_format, UW_CLOBBERS},
    {"prints", NULL, 1, UW_PRINTS, read_format, 0},
    {"scans", NULL, 1, UW_SCANS, read_format, 0},
    {"unpacks", NULL, 2, UW_SCANS, read_format, UW_PYTHON},
    {"calls", NULL, 1, UW_CALLS, read_callback, 0},
};

/* What follows 'when'. */
static bool read_trigger(uw_reader *reader, uw_effect *shared) {
  shared->conditional = true;
  if (uw_accept_new(reader, "errno")) {
    shared->trigger = UW_ON_ERRNO;
    return uw_read_results(reader, &shared->when);
  }
  if (!uw_expect(reader, "result") || !uw_read_results(reader, &shared->when))
    return false;
  if (!uw_accept_new(reader, "and"))
    return true;
  shared->trigger = UW_ON_NO_LETTER;
  return uw_expect(reader, "not") && uw_expect(reader, "among") &&
         uw_read_argument(reader, &shared->other);
}

/* [when TRIGGER] [if GUARDS | otherwise], which hold for a whole list. */
static bool read_conditions(uw_reader *reader, uw_effect *first,
                            uw_effect *last) {
  uw_effect shared = {0};
  if (!first->conditional && uw_accept(reader, "when") &&
      !read_trigger(reader, &shared))
    return false;
  if (uw_accept_new(reader, "otherwise"))
    shared.guards[0].kind = UW_GUARD_OTHERWISE;
  else if (uw_accept_new(reader, "if") &&
           !uw_read_guards(reader, last, shared.guards))
    return false;
  for (uw_effect *effect = first; effect <= last; effect++) {
    if (shared.guards[0].kind)
      memcpy(effect->guards, shared.guards, sizeof shared.guards);
    if (shared.trigger == UW_ON_NO_LETTER)
      effect->other = shared.other;
    if (shared.conditional) {
      effect->conditional = true;
      effect->trigger = shared.trigger;
      effect->when = shared.when;
    }
  }
  return true;
}

static bool read_effects(uw_reader *reader, const struct effect_verb *verb) {
  uw_effect *first = &reader->effects[reader->entry.model.effect_count];
  uw_effect *effect = NULL;
  if (verb->second && !uw_expect(reader, verb->second))
    return false;
  do {
    effect = new_effect(reader, verb->kind);
    if (!effect || !verb->read(reader, effect))
      return false;
    effect->flags = verb->flags;
  } while (uw_accept(reader, ","));
  return read_conditions(reader, first, effect);
}

/* Facts */

/* [inside] PARAMETER [or null] */
static bool read_returned(uw_reader *reader, uw_model *model) {
  if (model->returns != UW_NO_ARGUMENT)
    return uw_refuse(reader, "the function already has a 'returns' clause");
  if (uw_accept(reader, "inside"))
    model->flags |= UW_RETURNS_INSIDE;
  if (!uw_read_argument(reader, &model->returns))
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
           uw_read_argument(reader, &model->result_at_most);
  }
  if (reader->version > 1 && model->flags & UW_BOUNDED_RESULT &&
      !(model->flags & UW_RESULT_GAP) &&
      (uw_token_is(reader->token, "!=") || uw_token_is(reader->token, "not"))) {
    model->flags |= UW_RESULT_GAP;
    return uw_read_results(reader, &model->gap);
  }
  if (model->flags & UW_BOUNDED_RESULT)
    return uw_refuse(reader, "the result already has a range; give both ends "
                             "at once, as in 'result in -1..0'");
  model->flags |= UW_BOUNDED_RESULT;
  return uw_read_results(reader, &model->results);
}

/* errno [when result RESULTS] */
static bool read_failures(uw_reader *reader, uw_model *model) {
  model->flags |= UW_SETS_ERRNO;
  model->failures = (uw_results){-1, -1, false};
  return uw_expect(reader, "errno") &&
         (!uw_accept(reader, "when") ||
          (uw_expect(reader, "result") &&
           uw_read_results(reader, &model->failures)));
}

/* fails [to return NUMBER] */
static bool read_success(uw_reader *reader, uw_model *model) {
  model->flags |= UW_SELDOM_FAILS;
  return uw_expect(reader, "fails") &&
         (!uw_accept_new(reader, "to") ||
          (uw_expect(reader, "return") &&
           uw_read_number(reader, &model->success)));
}

static bool read_fact(uw_reader *reader, uw_model *model) {
  static const struct {
    const char *first, *second;
    uint32_t flags;
  } phrases[] = {{"touches", "nothing", 0},
                 {"pure", NULL, UW_PURE},
                 {"never", "returns", UW_NEVER_RETURNS},
                 {"runs", "unseen", UW_CALLS_BACK},
                 {"tells", "failure", UW_TELLS_FAILURE},
                 {"starts", "thread", UW_STARTS_THREAD},
                 {"compares", "bytes", UW_COMPARES},
                 {"trusts", "literals", UW_TRUSTS_LITERALS},
                 {"long", "jumps", UW_LONG_JUMPS}};
  if (uw_accept(reader, "result"))
    return read_result(reader, model);
  if (uw_accept(reader, "returns"))
    return read_returned(reader, model);
  if (uw_accept(reader, "seldom"))
    return read_success(reader, model);
  if (uw_accept_new(reader, "sets"))
    return read_failures(reader, model);
  if (uw_accept_new(reader, "translates")) {
    model->flags |= UW_TRANSLATES;
    return uw_read_argument(reader, &model->translates);
  }
  if (uw_accept(reader, "exits")) {
    model->flags |= UW_EXITS_IF;
    return uw_expect(reader, "if") &&
           uw_read_argument(reader, &model->exits_if);
  }
  if (uw_accept(reader, "overrides")) {
    model->overrides = true;
    return true;
  }
  for (size_t i = 0; i < UW_COUNT(phrases); i++)
    if ((phrases[i].flags < UW_SETS_ERRNO ? uw_accept : uw_accept_new)(
            reader, phrases[i].first)) {
      model->flags |= phrases[i].flags;
      return !phrases[i].second || uw_expect(reader, phrases[i].second);
    }
  return uw_refuse_token(reader, "a clause, such as 'reads' or 'writes'");
}

static bool read_model_clause(uw_reader *reader) {
  for (size_t i = 0; i < UW_COUNT(effect_verbs); i++)
    if (reader->version >= effect_verbs[i].version &&
        uw_accept(reader, effect_verbs[i].word))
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
              ? uw_read_argument(reader, &rule.argument)
              : uw_read_argument_or_result(reader, &rule.argument)))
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
