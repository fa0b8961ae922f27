/* Reading the compiler's command line.
 *
 * Asking Clang with -### would be exact, but costs as much as a small compile.
 * So this knows the few flags that matter, and passes on all the rest unread.
 */
#include "arguments.h"

#include "driver/process.h"
#include "driver/response.h"
#include "support/file.h"

#include <string.h>
#include <sys/stat.h>

static const char own_prefix[] = "--unwritten-";

static const char codeless_flags[] =
    "-M -MM --dependencies --user-dependencies -fsyntax-only -### -cc1* "
    "-ccc-print-* -help --help* --version --autocomplete* -dumpmachine "
    "-dumpversion -dumpfullversion -dumpspecs --target-help -print-* --print-* "
    "--analyze -emit-ast "
    "--precompile -verify-pch -fdriver-only --driver-mode=[!g]* -ObjC*";

static const char *const flags_of_goal[] = {
    [UW_GOAL_OBJECT] = "-c --compile -r",
    [UW_GOAL_LISTING] = "-S --assemble -emit-llvm",
    [UW_GOAL_PREPROCESSED] = "-E --preprocess",
    [UW_GOAL_OTHER] = codeless_flags};

static const char full_debug_flags[] =
    "-g -g2 -g3 -ggdb -ggdb2 -ggdb3 -gdwarf -gdwarf-* -glldb --debug";

/* Without -g, these make Clang track locations, or emit something else than it
 * would with -g, or may hide a -g from us. */
static const char location_flags[] =
    "-g* -R* --coverage -coverage -ftest-coverage -fprofile-arcs "
    "-fprofile-sample-use* -fauto-profile* -fdebug-info-for-profiling "
    "-fpseudo-probe-for-profiling -fmemory-profile* -fstack-usage "
    "-fsave-optimization-record* -foptimization-record-* -Wmisexpect "
    "-fopenmp -fopenmp=* -fblocks "
    "-fembed-bitcode* -save-temps* --save-temps* --config* --debug=*";

static const char other_extensions[] =
    ".C .CC .CPP .CXX .C++ .cc .cp .cpp .cxx .c++ .ii .cppm .ccm .cxxm .iim "
    ".pcm .m .mi .mm .mii .M .h .H .hh .hpp .hxx .bc .ll .ast .pch .gch .cl "
    ".clcpp .cu .cui .hip .hlsl .f .F .f90 .F90 .f95 .F95 .for .FOR";

typedef struct scanner {
  uw_arena *arena;
  uw_invocation *call;
  const char *language; /* from -x; NULL to go by extensions */
  bool only_inputs;     /* after -- */
  bool tracks_locations, no_columns, no_warnings, turned_off;
} scanner;

static uw_role role_of_input(const scanner *scan, const char *path) {
  const char *language = scan->language;
  const char *kind = language ? language : uw_path_extension(path);
  if (uw_is_among(kind, "c cpp-output .c .i"))
    return scan->call->as_cxx && !language ? UW_ROLE_OTHER_SOURCE : UW_ROLE_C;
  if (uw_is_among(kind, "assembler* .s .S .asm"))
    return UW_ROLE_ASSEMBLY;
  return language || uw_is_among(kind, other_extensions) ? UW_ROLE_OTHER_SOURCE
                                                         : UW_ROLE_LINKER_INPUT;
}

static void note_debug_flag(scanner *scan, const char *flag) {
  if (uw_is_among(flag, full_debug_flags)) {
    scan->call->debug = UW_DEBUG_FULL;
    /* Clang keeps a DWARF version even if a later -g0 takes back the rest. */
    scan->tracks_locations |= strcmp(flag, "-g") != 0;
  } else if (strcmp(flag, "-g0") == 0) {
    scan->call->debug = UW_DEBUG_NONE;
  } else if (uw_is_among(flag, "-g1 -ggdb0 -ggdb1 -gmlt -gline-*")) {
    scan->call->debug = UW_DEBUG_PARTIAL;
  } else if (uw_is_among(flag, location_flags)) {
    scan->tracks_locations = true;
    scan->no_columns |= uw_is_among(flag, "-gno-column-info -gcodeview -gsce");
  }
}

static void note_color_flag(uw_invocation *call, const char *flag) {
  if (!uw_is_among(flag, "-fcolor-diagnostics -fno-color-diagnostics "
                         "-fdiagnostics-color* -fno-diagnostics-color"))
    return;
  call->no_color = uw_is_among(flag, "-fno-* -fdiagnostics-color=never");
  call->forced_color =
      !call->no_color && strcmp(flag, "-fdiagnostics-color=auto") != 0;
}

/* `value` is the next word, if the flag takes it. */
static void note_flag(scanner *scan, const char *flag, const char *value) {
  uw_invocation *call = scan->call;
  for (uw_goal goal = call->goal + 1; goal <= UW_GOAL_OTHER; goal++)
    if (uw_is_among(flag, flags_of_goal[goal]))
      call->goal = goal;
  call->partial_link |= strcmp(flag, "-r") == 0;
  note_debug_flag(scan, flag);
  note_color_flag(call, flag);
  const char *equals = strchr(flag, '=');
  const char *joined = flag[1] == '-' && equals ? equals + 1 : flag + 2;
  if (uw_is_among(flag, "-x* --language --language=*")) {
    const char *language = value ? value : joined;
    scan->language = strcmp(language, "none") == 0 ? NULL : language;
  } else if (uw_is_among(flag, "-o* --output --output=*")) {
    call->output = value ? value : joined;
  } else if (uw_is_among(flag, "-w --no-warnings")) {
    scan->no_warnings = true;
  } else if (strcmp(flag, "--") == 0) {
    scan->only_inputs = true;
  } else if (value && strcmp(flag, "-Xclang") == 0) {
    scan->no_columns |=
        uw_is_among(value, "-debug-info-* -dwarf-* -R* -emit-*");
  }
}

static bool is_ours(const char *word) {
  return uw_after(word, own_prefix) ||
         uw_is_among(word, "-Wunwritten -Wno-unwritten -Werror=unwritten "
                           "-Wno-error=unwritten");
}

static bool take_ours(scanner *scan, const char *word, uw_options *options,
                      uw_error *error) {
  if (word[1] == 'W') {
    if (strstr(word, "error="))
      scan->call->fatal = !uw_after(word, "-Wno-");
    if (strcmp(word, "-Wno-error=unwritten") != 0)
      scan->turned_off = uw_after(word, "-Wno-") != NULL;
  } else if (strcmp(word, "--unwritten-help") == 0) {
    scan->call->help = true;
  } else if (strcmp(word, "--unwritten-version") == 0) {
    scan->call->version = true;
  } else {
    return uw_options_set(options, UW_IN_COMPILER, own_prefix, word, error);
  }
  return true;
}

/* The check undoes these maps, to find the sources. */
static bool note_prefix_map(const char *flag, uw_arena *arena,
                            uw_options *options, uw_error *error) {
  return !uw_is_among(flag, "-ffile-prefix-map=* -fdebug-prefix-map=*") ||
         !strchr(strchr(flag, '=') + 1, '=') ||
         uw_options_set(options, UW_IN_COMPILER, "",
                        uw_format(arena, "prefix-map%s", strchr(flag, '=')),
                        error);
}

static void add_word(scanner *scan, const char *text, uw_role role) {
  UW_PUSH(scan->arena, scan->call->words,
          (uw_word){text, role, scan->language});
  scan->call->counts[role]++;
}

static bool scan_words(scanner *scan, uw_strings words, uw_options *options,
                       uw_error *error) {
  for (uint32_t i = 0; i < words.count; i++) {
    const char *word = words.items[i];
    if (scan->only_inputs || word[0] != '-' || !word[1]) {
      add_word(scan, word, role_of_input(scan, word));
      scan->call->reads_stdin |= uw_is_among(word, "- /dev/stdin");
    } else if (is_ours(word)) {
      if (!take_ours(scan, word, options, error))
        return false;
    } else {
      bool valued = i + 1 < words.count && uw_takes_value(word);
      const char *value = valued ? words.items[++i] : NULL;
      note_flag(scan, word, value);
      if (!note_prefix_map(word, scan->arena, options, error))
        return false;
      add_word(scan, word, UW_ROLE_FLAG);
      if (value)
        add_word(scan, value, UW_ROLE_VALUE);
    }
  }
  return true;
}

static void conclude(const scanner *scan) {
  uw_invocation *call = scan->call;
  call->quiet = scan->no_warnings || scan->turned_off;
  if (scan->no_columns ||
      (call->debug == UW_DEBUG_NONE && scan->tracks_locations))
    call->debug = UW_DEBUG_PARTIAL;
  uw_strings linker = uw_linker_words(scan->arena, call);
  for (uint32_t i = 0; i < linker.count; i++)
    if (call->goal == UW_GOAL_PROGRAM &&
        uw_is_among(linker.items[i], "-r -i -Ur --relocatable")) {
      call->goal = UW_GOAL_OBJECT;
      call->partial_link = true;
    }
}

/* Response files stay as they are, unless one of them holds a word of ours. */
static void keep_arguments(uw_arena *arena, uw_strings given, size_t own_count,
                           uw_invocation *call) {
  for (uint32_t i = 0; i < given.count; i++)
    if (is_ours(given.items[i]))
      own_count--;
    else
      UW_PUSH(arena, call->arguments, given.items[i]);
  if (!own_count)
    return;
  call->arguments.count = 0;
  for (uint32_t i = 0; i < call->words.count; i++)
    UW_PUSH(arena, call->arguments, call->words.items[i].text);
}

/* A shared library is executable too, and a source may be. A compiler that is
 * missing is better reported as one, and not as a missing input. */
static bool names_program(uw_arena *arena, const char *word) {
  const char *name = uw_path_name(word);
  if (uw_is_among(word, "[-@]*") ||
      uw_is_among(name, "*.[acioSs] *.so *.so.* *.obj *.l[dao] *.elf") ||
      uw_is_among(uw_path_extension(name), other_extensions))
    return false;
  struct stat about;
  bool is_local =
      name == word && stat(word, &about) == 0 && !S_ISDIR(about.st_mode);
  return uw_names_compiler(word) ||
         (!is_local && uw_find_program(arena, NULL, word));
}

/* Takes the compiler from the front of the arguments, and returns the others.
 * Build systems put a launcher before it, and flags of ours between the two. */
static uw_strings take_compiler(uw_arena *arena, char **arguments,
                                uw_invocation *call) {
  const char *driver = *arguments ? *arguments++ : "";
  uw_strings rest = {0};
  for (bool named = false; *arguments; arguments++) {
    const char *word = *arguments;
    if (!is_ours(word) && (named || !names_program(arena, word)))
      break;
    if (is_ours(word)) {
      UW_PUSH(arena, rest, word);
      continue;
    }
    driver = word;
    named = uw_names_compiler(word);
    if (uw_after(uw_path_name(word), "unwritten-c"))
      call->compiler.count = 0;
    else
      UW_PUSH(arena, call->compiler, word);
  }
  call->as_cxx = strstr(uw_path_name(driver), "++") != NULL;
  for (; *arguments; arguments++)
    UW_PUSH(arena, rest, *arguments);
  return rest;
}

bool uw_read_arguments(uw_arena *arena, char **arguments, uw_invocation *call,
                       uw_options *options, uw_error *error) {
  uw_strings given = take_compiler(arena, arguments, call), words = {0};
  if (!uw_expand_responses(arena, NULL, given, &words, error))
    call->unread = uw_strdup(arena, error->message);
  for (uint32_t i = 0; i < words.count; i++)
    if (uw_after(words.items[i], "--driver-mode="))
      call->as_cxx = strstr(words.items[i], "++") != NULL;
  scanner scan = {.arena = arena, .call = call};
  if (!scan_words(&scan, words, options, error))
    return false;
  conclude(&scan);
  keep_arguments(arena, given, words.count - call->words.count, call);
  return true;
}

const char *uw_first_source(const uw_invocation *call) {
  const uw_word *word = call->words.items;
  while (word->role != UW_ROLE_C)
    word++;
  return word->text;
}

const char *uw_output_of(const uw_invocation *call) {
  return call->output ? call->output : "a.out";
}

static uw_strings texts_of(uw_arena *arena, const uw_invocation *call) {
  uw_strings texts = {0};
  for (uint32_t i = 0; i < call->words.count; i++)
    UW_PUSH(arena, texts, call->words.items[i].text);
  return texts;
}

uw_strings uw_values_of(uw_arena *arena, const uw_invocation *call,
                        const char *name) {
  uw_strings values = {0}, texts = texts_of(arena, call);
  for (uint32_t at = 0; at < texts.count;) {
    uw_compiler_flag flag = uw_next_flag(arena, texts, &at);
    const char *joined = uw_after(flag.name, name);
    if (joined && (*joined || flag.value))
      UW_PUSH(arena, values, flag.value ? flag.value : joined);
  }
  return values;
}

uw_strings uw_system_folders(uw_arena *arena, const uw_invocation *call) {
  uw_strings folders = uw_values_of(arena, call, "-isystem");
  uw_strings late = uw_values_of(arena, call, "-idirafter");
  for (uint32_t i = 0; i < late.count; i++)
    UW_PUSH(arena, folders, late.items[i]);
  return folders;
}

uw_strings uw_linker_words(uw_arena *arena, const uw_invocation *call) {
  uw_strings words = {0}, texts = texts_of(arena, call);
  for (uint32_t at = 0; at < texts.count;) {
    uw_compiler_flag flag = uw_next_flag(arena, texts, &at);
    const char *list = uw_after(flag.name, "-Wl,");
    if (flag.value && strcmp(flag.name, "-Xlinker") == 0)
      UW_PUSH(arena, words, flag.value);
    for (char *rest = list ? uw_strdup(arena, list) : NULL; rest;)
      UW_PUSH(arena, words, strsep(&rest, ","));
  }
  uw_strings expanded = {0};
  uw_error ignored; /* the linker will say */
  uw_expand_responses(arena, NULL, words, &expanded, &ignored);
  return expanded;
}
