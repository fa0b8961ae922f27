/* Library models: what functions do to memory, as data.
 *
 * A model takes the place of a function's body. The built-in models and users'
 * own are written in one versioned format, which docs/models.md describes. */
#ifndef UNWRITTEN_LIBRARY_H
#define UNWRITTEN_LIBRARY_H

#include "support/error.h"
#include "unwritten/module.h"

/* Arguments count from 0. These stand in for one. */
enum { UW_THE_RESULT = 254, UW_NO_ARGUMENT = 255 };

/* A number of bytes: `number` times each factor. */
typedef struct uw_size {
  enum {
    UW_SIZE_BYTES,    /* no further factor */
    UW_SIZE_POINTERS, /* the size of a pointer */
    UW_SIZE_LONGS,    /* the size of a long */
    UW_SIZE_INTS,     /* the size of an int */
    /* A string. Read: at least its first byte. Written: to the end of the
     * array. The product, if it has any argument, limits the length. */
    UW_SIZE_STRING,
    /* Not known. Read: some of the object. Written: all the rest of it. */
    UW_SIZE_UNKNOWN,
    /* The size of the effect's member, or else of its type. A model that has
     * been fitted to a program has bytes in its place. */
    UW_SIZE_TYPED,
    UW_SIZE_LIST,    /* pointers, up to one that is null */
    UW_SIZE_VECTOR,  /* the buffers of as many iovecs as the product says */
    UW_SIZE_ENCODED, /* the size within the ioctl request that is the factor */
  } unit;
  uint32_t number;
  uint8_t factors[2]; /* arguments, UW_THE_RESULT or UW_NO_ARGUMENT */
} uw_size;

typedef enum uw_effect_kind {
  UW_READS, /* `size` bytes at `argument`, first */
  /* `size` bytes at `argument`. A string is a copy of the string `other`, and
   * a pointer points into the array `other`, if there is one. */
  UW_WRITES,
  UW_ZEROES, /* as a write, of zeros */
  UW_FILLS,  /* as a write, of the byte that is argument `other` */
  UW_COPIES, /* `size` bytes from `other` to `argument`, unwritten or not */
  /* A new block of `size` bytes: the result, or stored through `argument`. It
   * is unwritten, unless argument `other` has a bit of `mask` set. */
  UW_ALLOCATES,
  UW_ALLOCATES_ZEROED,
  /* As an allocation, starting with the contents of the block `other`. */
  UW_REALLOCATES,
  UW_FREES,   /* the block at `argument` */
  UW_ESCAPES, /* keeps `argument`, and may write all that it reaches, any time
               */
  UW_PRINTS,  /* `argument` is a printf format for the arguments after it */
  /* `argument` is a scanf format for the arguments after it, and the result
   * counts those that were written. */
  UW_SCANS,
  /* Calls the function `argument` with the arguments `passes`. If `size` has a
   * factor, the pointers among them that are `other` point at any element, of
   * that size, of the array there. */
  UW_CALLS,
} uw_effect_kind;

/* A set of results: from `low` to `high`, signed, or all others if `negated`.
 * A null pointer is 0. */
typedef struct uw_results {
  int64_t low, high;
  bool negated;
} uw_results;

/* A number that a call supplies: an argument, or one that it points at. */
typedef struct uw_quantity {
  uint8_t argument; /* UW_NO_ARGUMENT for no quantity */
  bool stored;
  bool sibling; /* it is stored in the record that the effect is on */
  /* Where it is stored. Fitting a model turns the names into the numbers, and
   * with no type it is a pointer. */
  const char *type, *member;
  uint32_t offset, bytes;
} uw_quantity;

/* A condition on a call's arguments. */
typedef struct uw_guard {
  enum {
    UW_GUARD_NONE,
    UW_GUARD_RANGE,     /* the bits `mask` of the value are in `range` */
    UW_GUARD_CONVERTS,  /* the value is a format that has one of `letters` */
    UW_GUARD_OTHERWISE, /* no guarded effect before it surely takes place */
  } kind;
  uw_quantity value;
  uint64_t mask; /* 0 for all */
  uw_results range;
  const char *letters;
} uw_guard;

enum { UW_MOST_GUARDS = 2 };

/* What decides whether a conditional effect takes place. */
typedef enum uw_trigger {
  UW_ON_RESULT,
  UW_ON_ERRNO,
  /* The result is none of the letters in the string `other`, nor in `when`. */
  UW_ON_NO_LETTER,
  UW_ON_CHANCE, /* nothing that the caller can tell */
} uw_trigger;

enum uw_effect_flag {
  UW_SENT = 1, /* a read whose bytes leave the process */
  /* An escape of only what the memory at the pointer leads to. The memory
   * itself is written, or else spared. */
  UW_CLOBBERS = 2,
  UW_SPARES = 8,
  UW_PYTHON = 4, /* a scan by the format of PyArg_ParseTuple */
};

typedef struct uw_effect {
  uw_effect_kind kind;
  uint8_t argument, other;
  uint8_t passes[4]; /* UW_NO_ARGUMENT passes an unknown value */
  uint8_t flags;
  /* The effect is on the memory that a pointer points at, which is stored
   * `step` bytes past `argument`. */
  bool indirect;
  uint32_t step;
  uint32_t offset; /* bytes from the pointer to the start of the effect */
  uint64_t mask;
  uw_size size;
  uw_quantity length; /* a further factor of the size, which is stored */
  /* What the argument points at, and the member of that, as in "a.b". Either
   * may be NULL. Fitting a model turns them into `step`, `offset` and `size`.
   */
  const char *type, *member;
  /* It is on that member of each of `count` records, `stride` bytes apart. */
  bool repeats;
  uw_size count;
  uint32_t stride;
  uw_guard guards[UW_MOST_GUARDS]; /* all must hold */
  bool conditional; /* it happens only if its trigger is in `when` */
  uint8_t trigger;  /* a uw_trigger */
  uw_results when;
} uw_effect;

enum uw_model_flag {
  UW_NEVER_RETURNS = 1,
  UW_LONG_JUMPS = 2,
  UW_EXITS_IF = 64,      /* it never returns if argument `exits_if` is not 0 */
  UW_SELDOM_FAILS = 128, /* it returns `success` unless it is tested */
  UW_PURE = 4,           /* equal arguments and memory give equal results */
  UW_BOUNDED_RESULT = 8, /* `results` holds */
  UW_RETURNS_NULL = 16,  /* it may return null in place of argument `returns` */
  UW_RETURNS_INSIDE = 32, /* the result points somewhere past `returns` */
  UW_SETS_ERRNO = 256,    /* errno is positive after a result in `failures` */
  UW_CALLS_BACK = 512,    /* it may run code that the model does not describe */
  UW_TELLS_FAILURE = 1024, /* its result says whether the call before failed */
  UW_TRANSLATES = 2048,  /* its result is a format like argument `translates` */
  UW_RESULT_GAP = 4096,  /* the result is never in `gap` */
  UW_FIXED_ARITY = 8192, /* it has just `parameter_count` parameters */
  UW_STARTS_THREAD = 1 << 16, /* what it calls runs beside its caller */
  /* Its result is 0 only if its first two arguments point at equal strings, or
   * at as many equal bytes as a third says. */
  UW_COMPARES = 1 << 17,
  UW_TRUSTS_LITERALS = 1 << 18, /* it does not fail on a string literal */
};

/* The part that a function plays in the taint problem. */
typedef struct uw_taint_rule {
  enum { UW_TAINT_SOURCE, UW_TAINT_SINK, UW_TAINT_SANITIZER } role;
  uint8_t argument; /* or UW_THE_RESULT */
} uw_taint_rule;

/* A function does nothing to memory that its model does not list. */
typedef struct uw_model {
  const char *name;
  uint32_t flags;
  uint8_t returns;        /* the argument that it returns, or UW_NO_ARGUMENT */
  uint8_t result_at_most; /* an argument, or UW_NO_ARGUMENT */
  uint8_t exits_if, translates;
  uint8_t parameter_count, version; /* the latter is that of its file */
  uw_results results, gap, failures;
  int64_t success;
  /* It holds even where the program defines a function of its name. */
  bool overrides;
  uint32_t effect_count;
  const uw_effect *effects;
  const char *file; /* NULL if it is built in */
  uint32_t line;
} uw_model;

typedef struct uw_library uw_library;

/* A library of the built-in models, or NULL. */
uw_library *uw_library_new(uw_error *error);

/* Adds a file's models, which replace earlier ones of the same names. A faulty
 * file adds nothing. */
bool uw_library_load(uw_library *library, const char *path, uw_error *error);

/* As uw_library_load, from the contents of a file that messages call `name`. */
bool uw_library_add(uw_library *library, const char *name, const void *data,
                    size_t size, uw_error *error);

/* The model for a symbol, under glibc's and Clang's renamings too, or NULL. */
const uw_model *uw_library_find(const uw_library *library, const char *symbol);

/* Whether a program that names this symbol is the Linux kernel. */
bool uw_marks_kernel(const char *symbol);

/* As uw_library_find, with the built-in models of Linux too. */
const uw_model *uw_library_find_in_kernel(const uw_library *library,
                                          const char *symbol);

/* A symbol's taint rules, and through `count` how many there are. */
const uw_taint_rule *uw_library_taint(const uw_library *library,
                                      const char *symbol, uint32_t *count);

void uw_library_free(uw_library *library);

/* What a conversion of a printf or scanf format does with its argument. */
typedef struct uw_conversion {
  enum { UW_TAKES_VALUE, UW_READS_TARGET, UW_WRITES_TARGET } action;
  uint32_t argument; /* counted from the first after the format */
  uw_size size;      /* with no factor */
  /* scanf: the least result at which it has been written. */
  uint32_t needs;
  bool by_chance;     /* it may be left unwritten whatever the result */
  uint32_t precision; /* printf: the argument that limits it, or UW_NONE */
} uw_conversion;

/* Lists up to `room` conversions of `format`. Returns how many, or -1 if the
 * format is not understood or has more. */
int uw_parse_format(const char *format, bool scans, uw_conversion *conversions,
                    int room);

/* The same for a format of PyArg_ParseTuple. */
int uw_parse_python_format(const char *format, uw_conversion *conversions,
                           int room);

#endif
