/* The link: Clang makes the program, and then `unwritten linked` checks the
 * modules that reached it. That is another process, because only it needs LLVM,
 * and so that nothing that happens to it can harm the build. */
#include "wrapper.h"

#include "driver/run.h"
#include "support/file.h"

#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const char strip_flags[] =
    "-s -S --strip-all --strip-debug -strip-all -strip-debug";

static const char *output_of(const uw_invocation *call) {
  return call->output ? call->output : "a.out";
}

/* Whether the link can hold more than one of our modules. */
static bool may_join_files(uw_wrapper *wrapper) {
  const uw_invocation *call = &wrapper->call;
  return call->counts[UW_ROLE_C] > 1 || call->counts[UW_ROLE_LINKER_INPUT] ||
         uw_values_of(&wrapper->arena, call, "-l").count ||
         uw_linker_words(&wrapper->arena, call).count;
}

/* The list of -Wl, less its flags that strip; NULL if nothing is left. */
static const char *unstripped_list(uw_arena *arena, const char *flag) {
  const char *kept = NULL;
  for (char *rest = uw_strdup(arena, flag + strlen("-Wl,")); rest;) {
    const char *word = strsep(&rest, ",");
    if (!uw_is_among(word, strip_flags))
      kept = uw_format(arena, "%s,%s", kept ? kept : "-Wl", word);
  }
  return kept;
}

/* Fills `kept` with the arguments that do not strip, and tells if any does. */
static bool drop_stripping(uw_wrapper *wrapper, uw_strings *kept) {
  const uw_invocation *call = &wrapper->call;
  bool strips = false;
  for (uint32_t i = 0; i < call->words.count; i++) {
    const uw_word *word = &call->words.items[i];
    const char *text = word->text;
    if (word->role == UW_ROLE_FLAG && strcmp(text, "-s") == 0) {
      text = NULL;
    } else if (word->role == UW_ROLE_FLAG && uw_is_among(text, "-Wl,*")) {
      text = unstripped_list(&wrapper->arena, text);
    } else if (word->role == UW_ROLE_VALUE && uw_is_among(text, strip_flags) &&
               uw_is_among(word[-1].text, "-Xlinker")) {
      kept->count--;
      text = NULL;
    }
    strips |= !text || strcmp(text, word->text) != 0;
    if (text)
      UW_PUSH(&wrapper->arena, *kept, text);
  }
  return strips;
}

/* The file that will hold the records, or NULL. Where the user's output cannot,
 * this links a copy that can. That comes first, so that the real link has the
 * last word on any other file that both write, such as a map. */
static const char *prepare_image(uw_wrapper *wrapper) {
  const char *output = output_of(&wrapper->call);
  uw_strings arguments = {0};
  struct stat about;
  if (!drop_stripping(wrapper, &arguments) &&
      (stat(output, &about) || S_ISREG(about.st_mode)))
    return output;
  const char *folder = uw_temporary_folder(wrapper);
  if (!folder)
    return NULL;
  const char *image = uw_path_join(&wrapper->arena, folder, "image");
  UW_PUSH(&wrapper->arena, arguments, "-o");
  UW_PUSH(&wrapper->arena, arguments, image);
  return uw_compile_unseen(wrapper, arguments) ? NULL : image;
}

static void push_each(uw_arena *arena, uw_strings *command, const char *flag,
                      uw_strings values) {
  for (uint32_t i = 0; i < values.count; i++)
    UW_PUSH(arena, *command, uw_format(arena, "%s%s", flag, values.items[i]));
}

/* Whatever may lead to a shared library. Objects are too many to pass on. */
static void push_libraries(uw_wrapper *wrapper, uw_strings *command) {
  const uw_invocation *call = &wrapper->call;
  uw_arena *arena = &wrapper->arena;
  push_each(arena, command, "-L", uw_values_of(arena, call, "-L"));
  push_each(arena, command, "-l", uw_values_of(arena, call, "-l"));
  uw_strings words = uw_linker_words(arena, call);
  for (uint32_t i = 0; i < call->words.count; i++)
    if (call->words.items[i].role == UW_ROLE_LINKER_INPUT)
      UW_PUSH(arena, words, call->words.items[i].text);
  for (uint32_t i = 0; i < words.count; i++) {
    const char *word = words.items[i];
    if (i && uw_is_among(words.items[i - 1], "-L -rpath-link"))
      UW_PUSH(arena, *command, uw_format(arena, "-L%s", word));
    else if (uw_is_among(word, "-rpath-link=*"))
      UW_PUSH(arena, *command, uw_format(arena, "-L%s", strchr(word, '=') + 1));
    else if (word[0] == '-' ? uw_is_among(word, "-L* -l*")
                            : !uw_is_among(uw_path_extension(word), ".o .a"))
      UW_PUSH(arena, *command, word);
  }
}

/* Tells whether there are findings that fail the link. */
static bool check_image(uw_wrapper *wrapper, const char *image) {
  uw_arena *arena = &wrapper->arena;
  const char *output = output_of(&wrapper->call);
  uw_error error;
  const char *program = uw_command_path(arena, &error);
  if (!program) {
    uw_say("warning", "cannot check %s: %s", output, error.message);
    return false;
  }
  uw_strings command = {0};
  UW_PUSH(arena, command, program);
  UW_PUSH(arena, command, "linked");
  UW_PUSH(arena, command, uw_path_absolute(arena, NULL, image));
  UW_PUSH(arena, command, "--");
  UW_PUSH(arena, command, uw_format(arena, "-o%s", output));
  if (wrapper->call.fatal)
    UW_PUSH(arena, command, "-Werror");
  if (uw_wants_color(&wrapper->call))
    UW_PUSH(arena, command, "-fcolor-diagnostics");
  push_each(arena, &command, "-isystem",
            uw_system_folders(arena, &wrapper->call));
  push_libraries(wrapper, &command);
  int status = uw_run_child(wrapper, command, (uw_command){0});
  if (!wrapper->signal &&
      (WIFSIGNALED(status) || WEXITSTATUS(status) > UW_STATUS_FAILED))
    uw_say("warning", "cannot check %s: %s; the build goes on", output,
           uw_describe_status(arena, status));
  return wrapper->call.fatal && status == W_EXITCODE(UW_STATUS_FINDINGS, 0);
}

int uw_compile_and_link(uw_wrapper *wrapper) {
  const uw_invocation *call = &wrapper->call;
  if (call->quiet || !wrapper->options.whole_program ||
      !may_join_files(wrapper))
    return uw_compile(wrapper);
  const char *image = prepare_image(wrapper);
  int status = uw_compile(wrapper);
  if (!status && !image)
    uw_say("warning", "cannot check %s: an unstripped copy does not link",
           output_of(call));
  if (status || !image || !check_image(wrapper, image))
    return status;
  /* Else the next make would take the program for finished. */
  struct stat about;
  if (stat(output_of(call), &about) == 0 && S_ISREG(about.st_mode))
    unlink(output_of(call));
  uw_say("error", "%s may read uninitialized memory [-Werror=unwritten]",
         output_of(call));
  return W_EXITCODE(1, 0);
}
