/* Under ccache, which replays a compile's warnings if its preprocessed text is
 * the same, or if the files that the text's line markers name are.
 *
 * Findings also depend on unwritten-ignore comments, on our options and on the
 * project's files, and a record names its folder. None of that is in the text.
 * So it gets a tail: a comment with a hash of them all, and line markers.
 *
 * The markers are for ccache's direct mode, which runs nothing of ours and so
 * would miss a new option or a new project file. It leaves that mode if a file
 * has the macro for the time in it, as this program does. In case it is told to
 * overlook that, the project's files get markers too.
 *
 * In its depend mode ccache reads the compile's list of dependencies in place
 * of the text, so there this program goes into that list. */
#include "wrapper.h"

#include "driver/dependencies.h"
#include "support/file.h"
#include "support/hash.h"
#include "support/stream.h"

#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* The path of the ccache that has run us, or NULL. */
static const char *parent_ccache(uw_arena *arena) {
  char parent[PATH_MAX];
  return realpath(uw_format(arena, "/proc/%d/exe", (int)getppid()), parent) &&
                 strcmp(uw_path_name(parent), "ccache") == 0
             ? uw_strdup(arena, parent)
             : NULL;
}

/* For a user's own -E, ccache becomes the compiler and is not its parent. */
bool uw_preprocesses_for_ccache(uw_arena *arena, const uw_invocation *call) {
  return call->goal == UW_GOAL_PREPROCESSED && call->counts[UW_ROLE_C] == 1 &&
         parent_ccache(arena);
}

/* Empty if it cannot be read. A #line directive can name a pipe or a device. */
static uw_bytes contents(uw_arena *arena, const char *path) {
  uw_bytes text;
  uw_error ignored;
  struct stat about;
  if (stat(path, &about) == 0 && S_ISREG(about.st_mode) &&
      uw_read_file(arena, path, SIZE_MAX / 2, &text, &ignored))
    return text;
  return (uw_bytes){uw_strdup(arena, ""), 0};
}

/* The file in a line such as `# 1 "a.h" 1`, decoded in place, or NULL. */
static const char *marked_file(char *line) {
  char *name = strncmp(line, "# ", 2) == 0 ? strchr(line, '"') : NULL;
  if (!name)
    return NULL;
  char *out = name;
  for (const char *in = name + 1; *in && *in != '"'; in++) {
    bool escaped = in[0] == '\\' && in[1];
    in += escaped;
    if (escaped && strspn(in, "01234567") >= 3) {
      *out++ = (char)strtoul((char[]){in[0], in[1], in[2], 0}, NULL, 8);
      in += 2;
    } else {
      *out++ = *in;
    }
  }
  *out = '\0';
  return name;
}

/* An edit of any other comment still gets a hit. */
static uint64_t add_ignores(uint64_t hash, char *source) {
  if (!strstr(source, "unwritten-ignore"))
    return hash;
  for (uint64_t number = 1; source; number++) {
    const char *line = strsep(&source, "\n");
    if (strstr(line, "unwritten-ignore"))
      hash = uw_mix(uw_mix(hash, number), uw_hash_bytes(line, strlen(line)));
  }
  return hash;
}

static uint64_t hash_ignores(uw_arena *arena, char *preprocessed) {
  uw_names seen = {0};
  uint64_t hash = 0;
  while (preprocessed) {
    const char *path = marked_file(strsep(&preprocessed, "\n"));
    if (path && !(*uw_names_slot(arena, &seen, path))++)
      hash = add_ignores(uw_mix(hash, 0), contents(arena, path).data);
  }
  return hash;
}

/* A faulty project file is among them too, so that mending it is a change. */
static uw_strings project_files(uw_wrapper *wrapper) {
  uw_arena *arena = &wrapper->arena;
  const uw_options *options = &wrapper->settled;
  uw_strings files = {0};
  if (options->project)
    UW_PUSH(arena, files, options->project);
  if (options->baseline)
    UW_PUSH(arena, files, options->baseline);
  for (uint32_t i = 0; i < options->models.count; i++)
    UW_PUSH(arena, files, options->models.items[i]);
  return files;
}

/* The working folder as a record has it, so that checkouts which map theirs to
 * one name still share their objects. */
static const char *mapped_folder(uw_wrapper *wrapper, const char *here) {
  const uw_strings *maps = &wrapper->options.prefix_maps;
  for (uint32_t i = maps->count; i-- > 0;) {
    const char *map = maps->items[i];
    size_t length = strcspn(map, "=");
    if (map[length] && strncmp(here, map, length) == 0)
      return uw_format(&wrapper->arena, "%s%s", map + length + 1,
                       here + length);
  }
  return here;
}

static uint64_t hash_checker(uw_wrapper *wrapper, const char *here) {
  uw_error ignored;
  const char *plugin = uw_plugin_path(&wrapper->arena, &ignored);
  uint64_t hash =
      uw_mix(uw_program_identity(plugin ? plugin : ""),
             uw_program_identity(wrapper->clang ? wrapper->clang : ""));
  const uw_strings *compiler = &wrapper->call.compiler;
  for (uint32_t i = 0; i < compiler->count; i++) {
    const char *path =
        uw_find_program(&wrapper->arena, NULL, compiler->items[i]);
    hash = uw_mix(hash, uw_program_identity(path ? path : ""));
  }
  for (uint32_t i = 0; i < wrapper->options.settings.count; i++) {
    const uw_setting *setting = &wrapper->options.settings.items[i];
    if (strcmp(setting->option->name, "prefix-map") != 0)
      hash =
          uw_mix_text(uw_mix_text(hash, setting->option->name), setting->value);
  }
  return uw_mix_text(hash, mapped_folder(wrapper, here));
}

static const char *marker_for(uw_arena *arena, const char *path) {
  return strpbrk(path, "\"\\\n") ? "" : uw_format(arena, "# 1 \"%s\"\n", path);
}

static const char *tail_for(uw_wrapper *wrapper, char *preprocessed) {
  uw_arena *arena = &wrapper->arena;
  const char *here = uw_path_absolute(arena, NULL, ".");
  uint64_t hash =
      uw_mix(hash_checker(wrapper, here), hash_ignores(arena, preprocessed));
  char self[PATH_MAX];
  const char *markers =
      realpath("/proc/self/exe", self) ? marker_for(arena, self) : "";
  uw_strings files = project_files(wrapper);
  for (uint32_t i = 0; i < files.count; i++) {
    uw_bytes text = contents(arena, files.items[i]);
    hash = uw_mix(hash, uw_hash_bytes(text.data, text.size));
    const char *way = uw_path_relative(
        arena, here, uw_path_absolute(arena, NULL, files.items[i]));
    markers = uw_format(arena, "%s%s", markers, marker_for(arena, way));
  }
  return uw_format(arena, "%s/* unwritten-cc %016" PRIx64 " __TIME__ */\n",
                   markers, hash);
}

static bool append(int file, const char *text) {
  return uw_write_whole(file, text, strlen(text));
}

static bool finish_file(uw_wrapper *wrapper, const char *path) {
  const char *tail = tail_for(wrapper, contents(&wrapper->arena, path).data);
  int file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
  if (file < 0)
    return false;
  bool written = append(file, tail);
  return close(file) == 0 && written;
}

static bool finish_stream(uw_wrapper *wrapper, int scratch) {
  uw_error ignored;
  size_t size = 0;
  char *text = uw_scratch_text(scratch, &wrapper->arena, &size, &ignored);
  return text && uw_write_whole(STDOUT_FILENO, text, size) &&
         append(STDOUT_FILENO, tail_for(wrapper, text));
}

/* Some releases of ccache ask for a file, and others read the output. If this
 * fails, ccache runs the compile and keeps nothing. */
int uw_preprocess_for_ccache(uw_wrapper *wrapper) {
  const uw_invocation *call = &wrapper->call;
  uw_error ignored;
  int scratch = call->output ? 0 : uw_scratch_file(&ignored);
  if (scratch < 0)
    return W_EXITCODE(1, 0);
  int status = uw_run_child(
      wrapper, uw_compiler_command(wrapper, (uw_strings){0}, call->arguments),
      (uw_command){.output = scratch});
  if (!status && !(scratch ? finish_stream(wrapper, scratch)
                           : finish_file(wrapper, call->output)))
    status = W_EXITCODE(1, 0);
  if (scratch)
    close(scratch);
  return status;
}

/* The file in which a compile lists its dependencies, or NULL. */
static const char *dependency_file(uw_arena *arena, const uw_invocation *call) {
  const char *path = NULL;
  bool wanted = false;
  for (uint32_t i = 0; i < call->words.count; i++) {
    const char *word = call->words.items[i].text;
    wanted |= uw_is_among(word, "-MD -MMD -Wp,-MD,* -Wp,-MMD,*");
    if (uw_is_among(word, "-Wp,-MD,* -Wp,-MMD,*"))
      path = strchr(word + strlen("-Wp,"), ',') + 1;
    else if (uw_is_among(word, "-MF?*"))
      path = word + strlen("-MF");
    else if (i && strcmp(call->words.items[i - 1].text, "-MF") == 0)
      path = word;
  }
  if (!wanted || path)
    return wanted ? path : NULL;
  path = call->output ? call->output : uw_path_name(uw_first_source(call));
  return uw_format(arena, "%.*s.d",
                   (int)(strlen(path) - strlen(uw_path_extension(path))), path);
}

static bool is_in_depend_mode(uw_wrapper *wrapper, const char *ccache) {
  uw_strings command = {0};
  UW_PUSH(&wrapper->arena, command, ccache);
  UW_PUSH(&wrapper->arena, command, "--get-config=depend_mode");
  uw_outcome answer = uw_run_held(wrapper, command, UW_UNSEEN);
  return !answer.status && uw_after(answer.messages.data, "true");
}

/* A path as make reads it. */
static const char *for_make(uw_arena *arena, const char *path) {
  char *escaped = UW_NEW(arena, char, 2 * strlen(path) + 1);
  for (char *out = escaped; *path; *out++ = *path++)
    if (strchr(" #$", *path))
      *out++ = *path == '$' ? '$' : '\\';
  return escaped;
}

/* The program becomes a target too, as with -MP, so that it may go away. */
static void add_dependency(uw_arena *arena, const char *path,
                           const char *program) {
  uw_bytes text = contents(arena, path);
  const char *end = text.data;
  while ((end = strchr(end, '\n')) && end > text.data && end[-1] == '\\')
    end++;
  uw_error ignored;
  if (!end)
    return;
  const char *longer =
      uw_format(arena, "%.*s %s%s%s:\n", (int)(end - text.data), text.data,
                program, end, program);
  uw_write_file(path, longer, strlen(longer), &ignored);
}

void uw_defeat_depend_mode(uw_wrapper *wrapper) {
  uw_arena *arena = &wrapper->arena;
  const uw_invocation *call = &wrapper->call;
  const char *path =
      call->goal == UW_GOAL_OBJECT && call->counts[UW_ROLE_C] == 1
          ? dependency_file(arena, call)
          : NULL;
  const char *ccache = path ? parent_ccache(arena) : NULL;
  char self[PATH_MAX];
  if (ccache && realpath("/proc/self/exe", self) &&
      is_in_depend_mode(wrapper, ccache))
    add_dependency(arena, path, for_make(arena, self));
}
