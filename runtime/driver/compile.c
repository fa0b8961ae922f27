/* Clang runs no optimization, and always at one level, so the bitcode is the
 * same for every level of the user's. The macros that their level defines are
 * kept, since they choose what the source says. */
#include "driver/compile.h"

#include "driver/process.h"
#include "driver/verbose.h"

#include <string.h>

/* clang-format off */
static const char *const fixed_flags[] = {
    "-c", "-emit-llvm", "-O0", "-g", "-fno-discard-value-names",
    "-Xclang", "-disable-llvm-verifier",
    /* Only an optimizing Clang describes the functions that a file declares. */
    "-Xclang", "-O1", "-Xclang", "-disable-lifetime-markers",
    "-fno-strict-aliasing", "-gdwarf-5",
    /* -w alone leaves the warnings that are errors by default, which differ
     * among Clang's versions and refuse code that GCC takes. */
    "-w", "-Wno-everything",
    "-ferror-limit=1", "-fno-caret-diagnostics", "-fno-color-diagnostics",
    "-fno-crash-diagnostics", "-fno-spell-checking"};

/* The bitcode and then a Make rule, with no file on any disk. */
static const char *const output_flags[] = {
    "-Xclang", "-disable-llvm-passes", "-v",
    "-o", "-", "-MD", "-MT", "bitcode", "-MF", "-"};
/* clang-format on */

static void add_optimization_macros(uw_arena *arena, const char *flag,
                                    uw_strings *command) {
  if (!flag || strcmp(flag, "-O0") == 0) {
    UW_PUSH(arena, *command, "-U__OPTIMIZE__");
    UW_PUSH(arena, *command, "-D__NO_INLINE__");
    return;
  }
  UW_PUSH(arena, *command, "-U__NO_INLINE__");
  if (strcmp(flag, "-Os") == 0 || strcmp(flag, "-Oz") == 0)
    UW_PUSH(arena, *command, "-D__OPTIMIZE_SIZE__");
  if (strcmp(flag, "-Ofast") == 0)
    UW_PUSH(arena, *command, "-ffast-math");
}

uw_strings uw_front_end_command(uw_arena *arena, const char *clang,
                                const uw_recipe *recipe) {
  uw_strings command = {0};
  UW_PUSH(arena, command, clang);
  add_optimization_macros(arena, recipe->optimization, &command);
  for (uint32_t i = 0; i < recipe->flags.count; i++)
    UW_PUSH(arena, command, recipe->flags.items[i]);
  for (size_t i = 0; i < UW_COUNT(fixed_flags); i++)
    UW_PUSH(arena, command, fixed_flags[i]);
  UW_PUSH(arena, command,
          uw_format(arena, "-fdebug-compilation-dir=%s", recipe->directory));
  if (recipe->language)
    UW_PUSH(arena, command, uw_format(arena, "-x%s", recipe->language));
  bool looks_like_flag = recipe->source[0] == '-' || recipe->source[0] == '@';
  UW_PUSH(arena, command,
          uw_path_join(arena, looks_like_flag ? "." : NULL, recipe->source));
  return command;
}

/* Clang's driver looks for its input on disk, so a source that only the overlay
 * has is included by an empty one. */
static void add_overlay(uw_arena *arena, const uw_recipe *recipe,
                        uw_strings *command) {
  const uw_overlay *overlay = recipe->overlay;
  const uw_overlaid *source = uw_overlay_find(
      overlay, arena, uw_path_join(arena, recipe->directory, recipe->source));
  if (source && !source->on_disk) {
    UW_LAST(*command) = "-include";
    UW_PUSH(arena, *command, source->path);
    UW_PUSH(arena, *command, "-xc");
    UW_PUSH(arena, *command, "/dev/null");
  }
  for (uint32_t i = 0; i < overlay->flags.count; i++)
    UW_PUSH(arena, *command, overlay->flags.items[i]);
}

static bool run_clang(uw_arena *arena, const char *clang,
                      const uw_recipe *recipe, uw_captured *captured,
                      uw_error *error) {
  uw_strings arguments = uw_front_end_command(arena, clang, recipe);
  if (recipe->overlay)
    add_overlay(arena, recipe, &arguments);
  for (size_t i = 0; i < UW_COUNT(output_flags); i++)
    UW_PUSH(arena, arguments, output_flags[i]);
  UW_PUSH(arena, arguments, NULL);
  uw_command command = {.arguments = arguments.items,
                        .directory = recipe->directory};
  return uw_capture(&command, arena, captured, error);
}

bool uw_explain_failure(uw_arena *arena, int status, const char *errors,
                        uw_error *error) {
  char *first = uw_strdup(arena, uw_after_search_list(errors));
  char *rest = first;
  do {
    const char *line = strsep(&rest, "\n");
    if (strcasestr(line, "error: "))
      return uw_fail(error, "%s", line);
  } while (rest);
  /* The loop has cut the errors after their first line. */
  return uw_fail(error, "Clang ended with %s%s%s",
                 uw_describe_status(arena, status), first[0] ? ": " : "",
                 first);
}

static bool at_gap(const char *text) {
  return text[0] == ' ' || text[0] == '\n' ||
         (text[0] == '\\' && text[1] == '\n');
}

static bool at_escape(const char *text) {
  return (text[0] == '\\' && (text[1] == ' ' || text[1] == '#')) ||
         (text[0] == '$' && text[1] == '$');
}

uw_strings uw_prerequisites(uw_arena *arena, const char *rule) {
  uw_strings names = {0};
  char *out = uw_alloc(arena, strlen(rule) + 1, 1);
  const char *in = strchr(rule, ':');
  for (in = in ? in + 1 : ""; *in;) {
    if (at_gap(in)) {
      in++;
      continue;
    }
    UW_PUSH(arena, names, out);
    for (; *in && !at_gap(in); in++) {
      in += at_escape(in);
      *out++ = *in;
    }
    out++;
  }
  return names;
}

static void remember_unknown(uw_compiler *clang, char *errors) {
  pthread_mutex_lock(&clang->lock);
  while (errors) {
    const char *line = strstr(strsep(&errors, "\n"), "error: unknown argument");
    size_t used = strlen(clang->unknown);
    if (line && !strstr(clang->unknown, line) &&
        used + strlen(line) + 1 < sizeof clang->unknown)
      stpcpy(stpcpy(clang->unknown + used, line), "\n");
  }
  pthread_mutex_unlock(&clang->lock);
}

uw_recipe uw_first_attempt(uw_arena *arena, uw_compiler *clang,
                           const uw_recipe *recipe) {
  char unknown[sizeof clang->unknown];
  pthread_mutex_lock(&clang->lock);
  memcpy(unknown, clang->unknown, sizeof unknown);
  pthread_mutex_unlock(&clang->lock);
  uw_recipe attempt = *recipe;
  uw_recipe_drop_refused(arena, &attempt, unknown);
  return attempt;
}

/* These come last and only on demand, since some of Clang's headers would pass
 * on to GCC's of the same name, which only GCC can read. */
static bool add_spare_folders(uw_arena *arena, uw_recipe *attempt) {
  uw_strings spare = attempt->spare_folders;
  attempt->spare_folders = (uw_strings){0};
  for (uint32_t i = 0; i < spare.count; i++) {
    UW_PUSH(arena, attempt->flags, "-idirafter");
    UW_PUSH(arena, attempt->flags, spare.items[i]);
  }
  return spare.count > 0;
}

bool uw_next_attempt(uw_arena *arena, uw_compiler *clang, uw_recipe *attempt,
                     const char *errors) {
  if (!uw_recipe_drop_refused(arena, attempt, errors))
    return strstr(errors, "' file not found") &&
           add_spare_folders(arena, attempt);
  remember_unknown(clang, uw_strdup(arena, errors));
  return true;
}

bool uw_compile_recipe(uw_arena *arena, uw_compiler *clang,
                       const uw_recipe *recipe, uw_compilation *done,
                       uw_error *error) {
  uw_recipe attempt = uw_first_attempt(arena, clang, recipe);
  uw_captured captured;
  for (;;) {
    if (!run_clang(arena, clang->path, &attempt, &captured, error))
      return false;
    if (captured.status == 0)
      break;
    if (!uw_next_attempt(arena, clang, &attempt, captured.errors))
      return uw_explain_failure(arena, captured.status, captured.errors, error);
  }

  /* Bitcode ends in a zero byte, and the rule after it has none. */
  const char *last = memrchr(captured.output, '\0', captured.output_size);
  if (!last)
    return uw_fail(error, "Clang made no bitcode");
  *done = (uw_compilation){
      .bitcode = {captured.output, (size_t)(last + 1 - captured.output)},
      .read = uw_prerequisites(arena, last + 1),
      .log = captured.errors};
  if (done->read.count && strcmp(done->read.items[0], "/dev/null") == 0)
    done->read.items[0] = recipe->source;
  UW_PUSH(arena, done->read, recipe->source); /* a .i file gets no rule */
  return true;
}
