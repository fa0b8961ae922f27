/* A build is one run of the outermost make or ninja above us, with only shells
 * and other build tools between. Any other program, such as a test runner, may
 * be reading our messages, and gets them all.
 *
 * The build's ledger lies in the cache, under a name that no other run has. */
#include "build.h"

#include "driver/cache.h"
#include "driver/descendants.h"
#include "driver/flags.h"
#include "driver/wrapped.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <time.h>
#include <unistd.h>

enum { MOST_ANCESTORS = 64, LEDGER_SECONDS = 24 * 3600, BOOT_ID_SIZE = 64 };

static const char build_tools[] =
    "make gmake bmake remake ninja ninja-build samu";
static const char go_betweens[] =
    "sh ash bash dash ksh* mksh zsh busybox cmake ccache slibtool rlibtool";

typedef struct ancestry {
  pid_t tool; /* 0 if there is none */
  unsigned long long start;
  bool cached; /* ccache keeps our messages, for other builds too */
} ancestry;

static const char *link_of(uw_arena *arena, pid_t id, const char *name) {
  char target[PATH_MAX];
  ssize_t size = readlink(uw_format(arena, "/proc/%d/%s", (int)id, name),
                          target, sizeof target);
  return uw_strndup(arena, target, size > 0 ? (size_t)size : 0);
}

static ancestry look_up(uw_arena *arena) {
  ancestry found = {0};
  uw_process process;
  pid_t id = getppid();
  for (int i = 0; i < MOST_ANCESTORS && uw_look_up_process(id, &process); i++) {
    const char *name = uw_path_name(link_of(arena, id, "exe"));
    if (uw_is_among(name, build_tools)) {
      found.tool = id;
      found.start = process.start;
    } else if (!uw_is_among(name, go_betweens)) {
      break;
    }
    found.cached |= strcmp(name, "ccache") == 0;
    id = process.parent;
  }
  return found;
}

/* A recipe may send our messages to a file, or away. */
static bool messages_are_seen(uw_arena *arena, pid_t tool) {
  const char *ours = link_of(arena, getpid(), "fd/2");
  return uw_is_among(ours, "pipe:* socket:*") ||
         strcmp(ours, link_of(arena, tool, "fd/2")) == 0;
}

/* Containers and machines may share a cache. */
static uint64_t name_build(uw_arena *arena, ancestry found) {
  uw_bytes boot = {0};
  uw_error ignored;
  uw_read_file(arena, "/proc/sys/kernel/random/boot_id", BOOT_ID_SIZE, &boot,
               &ignored);
  uint64_t hash = uw_mix_text(uw_mix(found.tool, found.start), boot.data);
  return uw_mix_text(hash, link_of(arena, getpid(), "ns/pid"));
}

static void forget_old_builds(const char *path) {
  DIR *folder = opendir(path);
  if (!folder)
    return;
  for (struct dirent *file = readdir(folder); file; file = readdir(folder)) {
    struct stat about;
    if (uw_is_among(file->d_name, "*.ledger") &&
        fstatat(dirfd(folder), file->d_name, &about, 0) == 0 &&
        time(NULL) - about.st_mtim.tv_sec > LEDGER_SECONDS)
      unlinkat(dirfd(folder), file->d_name, 0);
  }
  closedir(folder);
}

static bool start_ledger(const char *folder, const char *path) {
  uw_error ignored;
  if (access(path, W_OK) == 0)
    return true;
  forget_old_builds(folder);
  int file = uw_make_folders(folder, &ignored)
                 ? open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666)
                 : -1;
  return file >= 0 && close(file) == 0;
}

void uw_tell_build(uw_arena *arena, const uw_options *options) {
  unsetenv(UW_LEDGER_VARIABLE);
  unsetenv(UW_REPLAYED_VARIABLE);
  ancestry found = look_up(arena);
  const char *cache = uw_cache_folder(arena, options);
  if (!found.tool || !cache ||
      !(found.cached || messages_are_seen(arena, found.tool)))
    return;
  const char *folder = uw_path_join(arena, cache, "builds");
  const char *path = uw_format(arena, "%s/%016" PRIx64 ".ledger", folder,
                               name_build(arena, found));
  if (!start_ledger(folder, path))
    return;
  setenv(UW_LEDGER_VARIABLE, path, true);
  setenv(UW_TOP_VARIABLE, link_of(arena, found.tool, "cwd"), true);
  if (found.cached)
    setenv(UW_REPLAYED_VARIABLE, "1", true);
}
