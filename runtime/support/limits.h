/* Every limit of the checker, with its reason and, in brackets, the counter of
 * --stats that shows it at work. None is a count of callers, wrappers or
 * members. */
#ifndef UW_SUPPORT_LIMITS_H
#define UW_SUPPORT_LIMITS_H

enum {
  /* An object is followed through this many pointers in memory. Lists and trees
   * would give paths without end. [escape-writes] */
  UW_LONGEST_PATH = 2,
  /* An object enters or leaves a function by this many paths at once. Each set
   * of paths is a procedure of its own. [escape-writes] */
  UW_MOST_PATHS = 4,
  /* A recursive function can move a pointer on for ever, so it is followed for
   * this many sets of paths. [escape-writes] */
  UW_MOST_VARIANTS = 8,
  /* A cycle of calls can hold most of a program, and then every pointer in a
   * shared record reaches all of it. So each of its functions gets this many
   * sets of paths that go through memory. [escape-writes] */
  UW_MOST_HELD = 16,

  /* A search gets these steps, and these for each block and event of its
   * function, unless --budget gives a number. [budget-exhausted] */
  UW_STEPS = 1500,
  UW_STEPS_A_BLOCK = 16,
  /* The reads that callees make of one candidate get this many times
   * UW_STEPS together. [undecided] */
  UW_SEARCHES_A_CANDIDATE = 12,
  /* A callee is asked what it leaves in memory for this many steps, with those
   * of its own callees, whatever the budget. After that its cases are merged
   * into one that says nothing. So are those of its result, after the steps
   * that its size would give it by default. [cases-merged] */
  UW_VALUE_STEPS = 250,
  /* A write at an index or of a length that varies is first taken to cover the
   * bits in question. A second, exact search then looks for a run in which it
   * does not, for this many steps, since what a program's arrays hold rests on
   * invariants. [index-writes-all] */
  UW_ELEMENT_STEPS = 1000,
  /* A search ends once this many answers that it needs are undecided, and a
   * candidate's once this many of its reads are. [undecided] */
  UW_MOST_GIVEN_UP = 2,
  /* The terms and constraints that a search may hold, whatever its budget. They
   * take some 300 MB. [budget-exhausted] */
  UW_MOST_ITEMS = 4000000,
  /* Of the reads that one call leads to, --level=all shows this many. */
  UW_MOST_SHOWN = 4,
  /* The cases of a summary that one call tries. [budget-exhausted] */
  UW_MOST_CASES = 8,
  /* Questions about values, callers and new objects go round a cycle of calls
   * this often. [recursion-limit] */
  UW_MOST_ITERATIONS = 6,
  /* A cycle of tracks that reaches no fixed point, as when each call counts
   * down, is gone round until about this many calls are made. An answer keeps
   * this many of the questions that it presumes. [recursion-limit] */
  UW_MOST_TRIPS = 12,
  UW_MOST_PRESUMED = 3,
  /* A loop that cannot be widened safely is unrolled this often. A longer path
   * is unproven. [loops-widened] */
  UW_MOST_ROUNDS = 10,

  /* The constraints of a path, and those of a case. Together they have a bit
   * each in one word. More are dropped. [paths-dropped] */
  UW_MOST_CONSTRAINTS = 40,
  UW_MOST_IN_CASE = 24,
  /* The arguments and the other values of a caller that one question names, and
   * the choices within one step. [paths-dropped] */
  UW_MOST_ALIASES = 48,
  UW_MOST_SHARED = 64,
  UW_MOST_CHOICES = 12,
  /* Constraints that relate several values cost far more to check.
     [paths-dropped] */
  UW_MOST_RELATIONS = 7,
  /* A walk over a list would make ever longer chains of loads, so a condition
   * has at most this many in a row. [paths-dropped] */
  UW_MOST_HOPS = 3,
  /* The nodes of a term and the parts of a sum, which bound the recursion over
   * terms. A constraint on a larger one is dropped. [paths-dropped] */
  UW_LARGEST_TERM = 96,
  UW_MOST_PARTS = 12,
  /* Variable elimination can square its rows at each step, so it keeps this
   * many. [paths-dropped] */
  UW_MOST_ROWS = 64,
  /* The entries of a constant table are compared one by one, up to this many.
     An entry of a larger one is known only once its index is. */
  UW_LARGEST_TABLE = 4096,

  /* Nearly any function of a large program passes on a pointer that leads to a
   * given type of object at rest. So only this many are taken in, the nearest
   * first, beside those that name its members. [records-cut] */
  UW_MOST_SUPPLIERS = 300,
  /* A type is not checked at rest if its objects enter functions in more ways
   * than this. [records-cut] */
  UW_MOST_VIEWS = 10000,
};

#endif
