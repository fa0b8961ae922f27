/* What a Clang command line means, as far as the wrapper needs to know. */
#ifndef UW_CC_ARGUMENTS_H
#define UW_CC_ARGUMENTS_H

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
  /* Clang's arguments as the user gave them, less ours. */
  uw_strings arguments;
  /* The same, with response files expanded. */
  UW_VECTOR(uw_word) words;
  uint32_t counts[UW_ROLE_COUNT];
  uw_goal goal;
  uw_debug debug;
  const char *output; /* NULL without -o */
  bool reads_stdin;
  bool quiet;        /* -w or -Wno-unwritten */
  bool fatal;        /* -Werror=unwritten */
  bool no_color;     /* the last word on colour is against it */
  bool forced_color; /* or for it, even off a terminal */
  bool help, version;
} uw_invocation;

/* Reads a command line, and applies our own options among it to `options`. */
bool uw_read_arguments(uw_arena *arena, char **arguments, uw_invocation *call,
                       uw_options *options, uw_error *error);

/* The first C source of a command that has one. */
const char *uw_first_source(const uw_invocation *call);

/* The values of a flag that takes one either joined or as the next word. */
uw_strings uw_values_of(uw_arena *arena, const uw_invocation *call,
                        const char *flag);

/* The folders whose headers Clang takes for the system's. */
uw_strings uw_system_folders(uw_arena *arena, const uw_invocation *call);

/* The words for the linker from -Wl, and -Xlinker. */
uw_strings uw_linker_words(uw_arena *arena, const uw_invocation *call);

/* Whether `word` is among `patterns`, which spaces separate. A pattern that
 * ends in a star matches any word that starts with the rest of it. */
bool uw_is_among(const char *word, const char *patterns);

#endif
