/* Under distcc, which preprocesses a file here and compiles the result there.
 *
 * Preprocessing would move columns, and the other side would not know which
 * folder the file's name is relative to. So this side only pastes in the
 * headers, and ends the text with a note: a comment that holds, in hexadecimal,
 * the folder, the source, our options and the macros of the command line, a
 * line each. Where those macros cannot be passed on, it preprocesses as usual,
 * and the note ends with the options. */
#include "wrapper.h"

#include "driver/wrapped.h"
#include "support/file.h"

#include <ctype.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const char note_opening[] = "\n/* unwritten-cc 1 ";

/* These define macros in ways that the note cannot pass on. */
static const char opaque_flags[] =
    "-imacros* --imacros* -undef -Xpreprocessor -Xclang --define-macro* "
    "--undefine-macro* -include-pch -traditional* --config*";

/* distcc sets this for every compiler that it starts, on either side. */
static bool under_distcc(void) { return getenv("_DISTCC_SAFEGUARD") != NULL; }

/* A user's own -E also comes through distcc, but not into a file of distcc's.
 */
bool uw_preprocesses_for_distcc(const uw_invocation *call) {
  char output[PATH_MAX];
  return call->goal == UW_GOAL_PREPROCESSED && call->counts[UW_ROLE_C] == 1 &&
         !call->output && !call->compiler.count && under_distcc() &&
         realpath("/proc/self/fd/1", output) &&
         uw_is_among(uw_path_name(output), "distcc_*");
}

/* Appends the -D and -U flags, a line each. False if some macro escapes it. */
static bool add_macros(uw_wrapper *wrapper, const char **lines) {
  uw_arena *arena = &wrapper->arena;
  const char *late = ""; /* Clang puts those of -Wp, after the others */
  for (uint32_t i = 0; i < wrapper->call.words.count; i++) {
    const uw_word *word = &wrapper->call.words.items[i];
    if (strchr(word->text, '\n') || uw_is_among(word->text, opaque_flags))
      return false;
    if (word->role == UW_ROLE_VALUE && uw_is_among(word[-1].text, "-D -U"))
      *lines = uw_format(arena, "%s%s%s\n", *lines, word[-1].text, word->text);
    if (word->role != UW_ROLE_FLAG || !word->text[2])
      continue;
    if (uw_is_among(word->text, "-D* -U*"))
      *lines = uw_format(arena, "%s%s\n", *lines, word->text);
    if (!uw_is_among(word->text, "-Wp,*"))
      continue;
    for (char *rest = uw_strdup(arena, word->text); rest;) {
      const char *flag = strsep(&rest, ",");
      if (uw_is_among(flag, "-D -U") || uw_is_among(flag, opaque_flags))
        return false;
      if (uw_is_among(flag, "-D* -U*"))
        late = uw_format(arena, "%s%s\n", late, flag);
    }
  }
  *lines = uw_format(arena, "%s%s", *lines, late);
  return true;
}

int uw_preprocess_for_distcc(uw_wrapper *wrapper) {
  uw_arena *arena = &wrapper->arena;
  const char *macros = "\n";
  uw_strings extra = {0};
  if (add_macros(wrapper, &macros))
    UW_PUSH(arena, extra, "-frewrite-includes");
  int status = uw_run_child(
      wrapper, uw_compiler_command(wrapper, extra, wrapper->call.arguments),
      (uw_command){0});
  const char *note = uw_format(
      arena, "%s\n%s\n%s%s", uw_path_absolute(arena, NULL, "."),
      uw_first_source(&wrapper->call),
      uw_options_list(&wrapper->options, arena), extra.count ? macros : "");
  fputs(note_opening, stdout);
  for (; *note; note++)
    printf("%02x", (unsigned char)*note);
  puts(" */");
  return status ? status : fflush(stdout) ? W_EXITCODE(1, 0) : 0;
}

/* The decoded note of a preprocessed file, or NULL. */
static char *read_note(uw_arena *arena, const char *path) {
  uw_bytes text;
  uw_error ignored;
  if (!uw_read_file(arena, path, SIZE_MAX / 2, &text, &ignored) || !text.size)
    return NULL;
  const char *line = memrchr(text.data, '\n', text.size - 1);
  if (!line || strncmp(line, note_opening, strlen(note_opening)) != 0)
    return NULL;
  line += strlen(note_opening);
  char *note = UW_NEW(arena, char, strlen(line) / 2 + 1);
  for (char *end = note;
       isxdigit((unsigned char)line[0]) && isxdigit((unsigned char)line[1]);
       line += 2)
    *end++ = (char)strtoul((char[]){line[0], line[1], 0}, NULL, 16);
  return note;
}

static void add_argument(uw_wrapper *wrapper, const char *text, uw_role role) {
  UW_PUSH(&wrapper->arena, wrapper->call.arguments, text);
  UW_PUSH(&wrapper->arena, wrapper->call.words,
          (uw_word){.text = text, .role = role});
}

static void add_frontend_flag(uw_wrapper *wrapper, const char *flag) {
  add_argument(wrapper, "-Xclang", UW_ROLE_FLAG);
  add_argument(wrapper, flag, UW_ROLE_VALUE);
}

/* Clang expands no macro in a .i file, and names a .c file by its path. So the
 * text goes in as C on standard input, under the name of the sender's source.
 */
static bool compile_as(uw_wrapper *wrapper, const char *source, char *macros,
                       uw_error *error) {
  uw_invocation *call = &wrapper->call;
  const char *path = uw_first_source(call);
  wrapper->input = open(path, O_RDONLY | O_CLOEXEC);
  if (wrapper->input < 0)
    return uw_fail(error, "cannot read '%s': %m", path);
  uw_invocation given = *call;
  call->arguments = (uw_strings){0};
  memset(&call->words, 0, sizeof call->words);
  for (uint32_t i = 0; i < given.words.count; i++)
    if (given.words.items[i].role != UW_ROLE_C)
      add_argument(wrapper, given.words.items[i].text,
                   given.words.items[i].role);
  while (macros) {
    const char *macro = strsep(&macros, "\n");
    if (uw_is_among(macro, "-D* -U*"))
      add_frontend_flag(wrapper, macro);
  }
  add_frontend_flag(wrapper, "-main-file-name");
  add_frontend_flag(wrapper, source);
  add_argument(wrapper, "-xc", UW_ROLE_FLAG);
  add_argument(wrapper, "-", UW_ROLE_C);
  setenv(UW_SOURCE_VARIABLE, source, true);
  return true;
}

bool uw_receive_from_distcc(uw_wrapper *wrapper, uw_error *error) {
  uw_arena *arena = &wrapper->arena;
  const uw_invocation *call = &wrapper->call;
  if (!under_distcc() || call->counts[UW_ROLE_C] != 1 || !call->output)
    return true;
  const char *path = uw_first_source(call);
  char *rest = strcmp(uw_path_extension(path), ".i") == 0 && path[0] == '/'
                   ? read_note(arena, path)
                   : NULL;
  const char *folder = strsep(&rest, "\n");
  const char *source = strsep(&rest, "\n");
  const char *options = strsep(&rest, "\n");
  if (!folder || !options)
    return true;
  if (!uw_values_of(arena, call, "-fdebug-compilation-dir").count &&
      !uw_values_of(arena, call, "-ffile-compilation-dir").count)
    add_argument(wrapper,
                 uw_format(arena, "-fdebug-compilation-dir=%s", folder),
                 UW_ROLE_FLAG);
  /* Without the sources, comments and the project file would go unheeded. */
  wrapper->defer = access(uw_path_join(arena, folder, source), R_OK) != 0 ||
                   access(folder, X_OK) != 0;
  wrapper->directory = wrapper->defer ? NULL : folder;
  return uw_options_parse(&wrapper->options, options, error) &&
         (!rest || compile_as(wrapper, source, rest, error));
}
