#include "checker/walk.h"

#include "checker/reuse/reuse.h"

enum { FLAG_BITS = 4, BIT_BITS = 3, STYLE_BITS = 2 };

uint32_t uw_choose(uw_walk *w, uint32_t count) {
  uw_choices *c = w->choices;
  if (count < 2)
    return 0;
  if (c->used == UW_MOST_CHOICES) {
    w->set.dropped = true;
    return 0;
  }
  if (c->used == c->count) {
    c->taken[c->count] = 0;
    c->of[c->count++] = count;
  }
  uint32_t lead = c->used ? 0 : c->lead;
  return (c->taken[c->used++] + lead) % count;
}

void uw_record(uw_walk *w, uw_step step) {
  uw_trail *trail = UW_NEW(w->arena, uw_trail, 1);
  *trail = (uw_trail){step, w->trail};
  w->trail = trail;
}

uw_tag uw_suspect(const uw_walk *w, uw_doubt doubt, uint64_t why) {
  return (uw_tag){.why = why, .doubt = w->question.written ? 0 : doubt};
}

bool uw_assume_and_log(uw_walk *w, uw_term_id id, const uw_range *range,
                       uw_tag tag) {
  if (id && w->outline->shape->loop[w->block] && uw_get(w, id).atoms)
    UW_PUSH(w->arena, w->log,
            (uw_constraint){id, uw_keep_range(&w->set, range), tag});
  return uw_assume(&w->set, id, range, tag);
}

bool uw_cast_doubt(uw_walk *w, uw_doubt doubt, uint64_t why) {
  if (w->question.written)
    return true;
  if (!w->question.lenient) {
    w->undecided |= doubt == UW_DOUBT_BUDGET;
    return uw_fail_for(w, why);
  }
  uw_record(w, (uw_step){UW_STEP_DOUBT, w->inst, doubt, 0, NULL});
  return true;
}

uw_flag uw_flag_in(const uw_walk *w, uw_term_id id) {
  return (uw_flag)(uw_get(w, id).k % (1 << FLAG_BITS));
}

uint32_t uw_find_flag(const uw_walk *w, uw_flag flag, uint32_t *detail) {
  for (uint32_t i = w->set.count; i-- > 0;) {
    const uw_term *term = &w->terms->all.items[w->set.items[i].term];
    if (term->op == UW_TERM_FLAG && term->k % (1 << FLAG_BITS) == flag) {
      if (detail)
        *detail = (uint32_t)(term->k >> FLAG_BITS);
      return i;
    }
  }
  return UW_NONE;
}

uw_term_id uw_flag_term(uw_walk *w, uw_flag flag, uint32_t detail) {
  return uw_leaf(w->terms, UW_TERM_FLAG, (int64_t)detail << FLAG_BITS | flag,
                 1);
}

void uw_set_flag(uw_walk *w, uw_flag flag, uint32_t detail, uint64_t why) {
  uw_assume_between(&w->set, uw_flag_term(w, flag, detail), 1, 1,
                    (uw_tag){.why = why});
}

bool uw_miss_narrowly(uw_walk *w, uint64_t why) {
  uw_count(w, UW_COUNT_INDEX);
  if (!w->question.exact) {
    w->rounded = true;
    return uw_fail_for(w, why);
  }
  uw_set_flag(w, UW_FLAG_PARTLY, 0, why);
  return true;
}

/* Two flags that are harmless alone make a doubt together. */
static bool settle_pair(uw_walk *w, uw_flag one, uw_flag other,
                        uw_doubt doubt) {
  uint32_t a = uw_find_flag(w, one, NULL);
  uint32_t b = a == UW_NONE ? a : uw_find_flag(w, other, NULL);
  if (b == UW_NONE)
    return true;
  uint64_t why = w->set.items[a].tag.why | w->set.items[b].tag.why;
  uw_remove_constraint(&w->set, b);
  if (doubt == UW_DOUBT_UNFILLED)
    uw_count(w, UW_COUNT_INDEX_READ);
  return uw_cast_doubt(w, doubt, why);
}

bool uw_settle(uw_walk *w) {
  while (w->set.raised) {
    uw_doubt doubt = (uw_doubt)__builtin_ctz(w->set.raised);
    uint64_t why = w->set.raised_why[doubt];
    w->set.raised &= w->set.raised - 1;
    if (doubt == UW_DOUBT_UNFILLED)
      uw_set_flag(w, UW_FLAG_BLIND, 0, why);
    else if (doubt == UW_DOUBT_BUDGET)
      uw_set_flag(w, UW_FLAG_GUESSED, 0, why);
    else if (doubt == UW_DOUBT_UNRELATED)
      uw_set_flag(w, UW_FLAG_GUARDED, 0, why);
    else if (doubt == UW_HALF_DOUBT_SKIP)
      uw_set_flag(w, UW_FLAG_SKIPPED, 0, why);
    else if (!uw_cast_doubt(w, doubt, why))
      return false;
  }
  return settle_pair(w, UW_FLAG_PARTLY, UW_FLAG_BLIND, UW_DOUBT_UNFILLED) &&
         settle_pair(w, UW_FLAG_SKIPPED, UW_FLAG_GUARDED, UW_DOUBT_UNRELATED);
}

static uint32_t fact_index(const uw_walk *w) {
  for (uint32_t i = 0; i < w->set.count; i++)
    if (w->terms->all.items[w->set.items[i].term].op == UW_TERM_MARKED)
      return i;
  return UW_NONE;
}

uw_fact uw_fact_in(const uw_walk *w, uw_constraint constraint) {
  uw_term term = uw_get(w, constraint.term);
  return (uw_fact){(uint32_t)(term.k >> (BIT_BITS + STYLE_BITS)),
                   (uint32_t)term.k % (1 << BIT_BITS),
                   (uint32_t)(term.k >> BIT_BITS) % (1 << STYLE_BITS), term.a,
                   constraint.tag.why};
}

bool uw_find_fact(const uw_walk *w, uw_fact *fact) {
  uint32_t index = fact_index(w);
  *fact = index == UW_NONE ? (uw_fact){0} : uw_fact_in(w, w->set.items[index]);
  return index != UW_NONE;
}

uw_term_id uw_fact_term(uw_walk *w, const uw_fact *fact) {
  int64_t k = ((int64_t)fact->object << STYLE_BITS | fact->style) << BIT_BITS |
              fact->bit;
  return uw_intern(
      w->terms,
      (uw_term){.op = UW_TERM_MARKED, .a = fact->offset, .k = k, .high = 1});
}

void uw_drop_fact(uw_walk *w) {
  uint32_t index = fact_index(w);
  if (index != UW_NONE)
    uw_remove_constraint(&w->set, index);
}

void uw_put_fact(uw_walk *w, const uw_fact *fact) {
  uw_drop_fact(w);
  uw_assume_between(&w->set, uw_fact_term(w, fact), 1, 1,
                    (uw_tag){.why = fact->why});
}

int64_t uw_fact_bit(const uw_walk *w, const uw_fact *fact) {
  return 8 * uw_near(uw_get(w, fact->offset).low) + fact->bit;
}

bool uw_is_primary(const uw_walk *w, uw_constraint constraint) {
  return !constraint.tag.incidental &&
         w->terms->all.items[constraint.term].kinds &
             (UW_TIMED | UW_KIND(UW_TERM_OBJECT) | UW_KIND(UW_TERM_MARKED));
}

uw_words uw_begin_question(uw_walk *w, uw_question question) {
  uw_words key = {0};
  UW_RESERVE(w->arena, key, 8 * UW_QUESTION_WORDS);
  memcpy(key.items, &question, sizeof question);
  key.count = UW_QUESTION_WORDS;
  return key;
}

const uw_answer *uw_look_up(uw_walk *w, const uw_words *key) {
  const uw_answer *answer = uw_find_answer(&w->worker->world->summaries, key);
  if (!answer) {
    w->wanted = *key;
    return NULL;
  }
  if ((*uw_map_slot(w->arena, &w->seen, (uintptr_t)answer))++)
    return answer;
  uw_rest_on_answer(w->worker, answer);

  w->burden += answer->burden;
  w->heaviest = answer->burden > w->heaviest ? answer->burden : w->heaviest;
  w->rounded |= answer->rounded;
  w->given_up += answer->verdict == UW_UNDECIDED;
  return answer;
}
