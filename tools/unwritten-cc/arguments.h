/* What a compiler's command line means, as far as the wrapper needs to know. */
#ifndef UW_CC_ARGUMENTS_H
#define UW_CC_ARGUMENTS_H

#include "driver/flags.h"
#include "driver/options.h"

typedef enum uw_role {
  UW_ROLE_FLAG,
  UW_ROLE_VALUE, /* the word after a flag that takes one */
  UW_ROLE_C,
  UW_ROLE_ASSEMBLY,
  UW_ROLE_OTHER_SOURCE, /* C++, IR, a header and so on */
  UW_ROLE_LINKER_INPUT,
  UW_ROLE_COUNT,
} uw_role;

typedef struct uw_word {
  const char *text;
  uw_role role;
  const char *language; /* of an input, from -x; or NULL */
} uw_word;

/* How far Clang goes. Where flags ask for several, the last here wins. */
typedef enum uw_goal {
  UW_GOAL_PROGRAM,      /* or a shared library */
  UW_GOAL_OBJECT,       /* from -c, or from a partial link */
  UW_GOAL_LISTING,      /* assembly or IR, where a record has no place */
  UW_GOAL_PREPROCESSED, /* -E */
  UW_GOAL_OTHER,        /* anything else that makes no code */
} uw_goal;

typedef enum uw_debug {
  UW_DEBUG_NONE,
  UW_DEBUG_FULL,
  /* Something between, such as line tables or the locations that coverage
   * needs. Full debug information cannot be cut back to exactly that. */
  UW_DEBUG_PARTIAL,
} uw_debug;

typedef struct uw_invocation {
  /* Under a launcher, the user's compiler, after any other launchers. */
  uw_strings compiler;
  /* Its arguments as the user gave them, less ours. */
  uw_strings arguments;
  /* The same, with response files expanded. */
  UW_VECTOR(uw_word) words;
  uint32_t counts[UW_ROLE_COUNT];
  uw_goal goal;
  uw_debug debug;
  const char *output; /* NULL without -o */
  bool reads_stdin;
  bool as_cxx;        /* the driver is the one for C++ */
  bool partial_link;  /* -r */
  const char *unread; /* a response file that only the compiler can read */
  bool quiet;         /* -w or -Wno-unwritten */
  bool fatal;         /* -Werror=unwritten */
  bool no_color;      /* the last word on colour is against it */
  bool forced_color;  /* or for it, even off a terminal */
  bool help, version;
} uw_invocation;

/* Reads a command line, from the program's name on, and applies our own options
 * among it to `options`. */
bool uw_read_arguments(uw_arena *arena, char **arguments, uw_invocation *call,
                       uw_options *options, uw_error *error);

/* The first C source of a command that has one. */
const char *uw_first_source(const uw_invocation *call);

/* The file that a link makes. */
const char *uw_output_of(const uw_invocation *call);

/* The values of a flag, in any of its spellings. */
uw_strings uw_values_of(uw_arena *arena, const uw_invocation *call,
                        const char *name);

/* The folders whose headers Clang takes for the system's. */
uw_strings uw_system_folders(uw_arena *arena, const uw_invocation *call);

/* The words for the linker from -Wl, and -Xlinker, with its response files
 * expanded. */
uw_strings uw_linker_words(uw_arena *arena, const uw_invocation *call);

#endif
