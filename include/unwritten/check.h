/* The checker: finds reads of unwritten memory in a linked program. */
#ifndef UNWRITTEN_CHECK_H
#define UNWRITTEN_CHECK_H

#include "support/vector.h"
#include "unwritten/library.h"
#include "unwritten/program.h"

/* From the most certain to the least. */
typedef enum uw_level { UW_DEFINITE, UW_MAYBE, UW_UNPROVEN } uw_level;

/* What becomes of the unwritten bytes. docs/findings.md describes each. */
typedef enum uw_finding_kind {
  UW_KIND_USE,
  UW_KIND_FORGOTTEN_MEMBER, /* of an object at rest */
  UW_KIND_LIBRARY_READ,
  UW_KIND_LEAK,   /* they leave the process */
  UW_KIND_UNUSED, /* they are only passed or copied, and then ignored */
  UW_KIND_COUNT
} uw_finding_kind;

/* Line 0 means that only the file and the function are known. */
typedef struct uw_location {
  uw_file file;
  uint32_t line, column; /* the column counts bytes, from 1; 0 if unknown */
  const char *function;
} uw_location;

typedef enum uw_note_kind {
  UW_NOTE_ORIGIN, /* the declaration or allocation */
  UW_NOTE_BRANCH,
  UW_NOTE_CALL,
  UW_NOTE_RETURN,
  UW_NOTE_COPY,
  UW_NOTE_DOUBT, /* why a finding is unproven */
} uw_note_kind;

typedef struct uw_note {
  uw_note_kind kind;
  uw_location location;
  uint32_t depth; /* how many calls deep the path is here */
  const char *message;
} uw_note;

typedef struct uw_finding {
  uw_level level;
  uw_finding_kind kind;
  uw_location location; /* the read */
  uw_location origin;   /* the object's declaration or allocation */
  /* The return that leaves the bytes unwritten. It has no line if there is
   * none.
   */
  uw_location fix;
  const char *name;    /* as in cfg.port; NULL if it has none */
  const char *message; /* as in 'cfg.port' may be used uninitialized */
  uint32_t input;      /* the module of the read, by its place among inputs */
  uint32_t note_count;
  uw_note *notes; /* in the order of the path, which ends at the read */
} uw_finding;

/* A figure for --stats. */
typedef struct uw_counter {
  const char *name, *meaning;
  uint64_t value;
} uw_counter;

typedef enum uw_blindness {
  UW_UNKNOWN_CALLEE,
  UW_UNRESOLVED_CALL, /* through a pointer */
  UW_UNDECIDED_CANDIDATES,
} uw_blindness;

/* Something that kept the check from seeing or deciding. */
typedef struct uw_blind_spot {
  uw_blindness kind;
  uint32_t count;   /* of the objects that it hides or leaves undecided */
  const char *name; /* of the callee, or else of the function that it is in */
  uw_location location; /* of one of the calls, or of that function */
  const char *skeleton; /* for a callee: a model that says what is assumed */
} uw_blind_spot;

/* All zeros is empty. It points into no module and no program. */
typedef struct uw_findings {
  uw_arena arena;
  /* By file, line and column; one for each object at each read. */
  UW_VECTOR(uw_finding) list;
  UW_VECTOR(uw_counter) counters;
  UW_VECTOR(uw_blind_spot) blind_spots; /* by kind, and then the worst first */
  uw_strings complaints; /* of the user's models that do not fit the program */
  uint64_t exhausted;    /* candidates whose step budget ran out */
} uw_findings;

/* How far a check has come, for another thread to show. */
typedef struct uw_check_progress {
  _Atomic(const char *) stage;
  _Atomic uint32_t done, total; /* no total if the stage has no measure */
} uw_check_progress;

static inline void uw_enter_stage(uw_check_progress *progress,
                                  const char *stage, uint32_t total) {
  if (!progress)
    return;
  progress->done = 0;
  progress->total = total;
  progress->stage = stage;
}

static inline void uw_advance(uw_check_progress *progress) {
  if (progress)
    progress->done++;
}

/* What one check leaves for the next, so that it need not search again. It
 * changes no finding, and is only for the build that made it. */
typedef struct uw_check_store {
  const void *earlier; /* as an earlier check gave it to `keep`, or NULL */
  size_t size;
  void (*keep)(struct uw_check_store *store, uw_arena *arena, const void *data,
               size_t size);
  uint64_t recalled; /* how many answers the check has taken from it */
} uw_check_store;

typedef struct uw_check_options {
  uw_level level;   /* the least certain level to report */
  unsigned threads; /* 0 counts as 1 */
  uint32_t budget;  /* steps for each search; 0 for the default */
  bool padding;     /* report padding that a library reads or sends */
  bool no_pruning;  /* follow facts into callees that cannot touch them */
  uw_check_progress *progress; /* or NULL */
  uw_check_store *store;       /* or NULL */
} uw_check_options;

/* Rewrites a module into the form that the checker needs: scalar locals whose
 * address is not taken become SSA values, and blocks go in reverse postorder.
 * Returns the module; if memory runs out, frees it and returns NULL. The other
 * problems take modules as they were lowered. */
uw_module *uw_promote(uw_module *module, uw_error *error);

/* Checks a program of promoted modules, and fills the empty `findings`. */
bool uw_check(const uw_program *program, const uw_library *library,
              const uw_check_options *options, uw_findings *findings,
              uw_error *error);

static inline void uw_findings_free(uw_findings *findings) {
  uw_arena_free(&findings->arena);
  *findings = (uw_findings){0};
}

#endif
