/* Reading and replacing files. A file is replaced by renaming a sibling over
 * it, which POSIX makes atomic. Where the file system allows, the sibling has
 * no name until it is complete, so a writer that is killed leaves nothing. */
#include "support/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_READ = 1 << 16, NAME_ATTEMPTS = 100 };

static bool cannot(const char *action, const char *path, uw_error *error) {
  return uw_fail(error, "cannot %s '%s': %m", action, path);
}

static bool too_large(const char *name, size_t limit, uw_error *error) {
  if (limit < UW_MIB(1))
    return uw_fail(error, "'%s' is over the limit of %zu bytes", name, limit);
  return uw_fail(error, "'%s' is over the limit of %zu MiB", name, limit >> 20);
}

bool uw_read_descriptor(uw_arena *arena, int descriptor, const char *name,
                        size_t limit, uw_bytes *bytes, uw_error *error) {
  struct stat status;
  if (fstat(descriptor, &status) != 0)
    return cannot("read", name, error);
  size_t expected = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
  if (expected > limit)
    return too_large(name, limit, error);

  /* The spare byte meets the end of the file, and then holds the NUL. */
  size_t room = expected ? expected + 1 : FIRST_READ;
  uw_bytes all = {uw_grow(arena, NULL, 0, room), 0};
  for (;;) {
    ssize_t count = read(descriptor, all.data + all.size, room - all.size);
    if (count == 0)
      break;
    if (count < 0 && errno != EINTR)
      return cannot("read", name, error);
    all.size += count < 0 ? 0 : (size_t)count;
    if (all.size > limit)
      return too_large(name, limit, error);
    if (all.size == room) {
      room = room > limit / 2 ? limit + 1 : room * 2;
      all.data = uw_grow(arena, all.data, all.size, room);
    }
  }
  all.data[all.size] = '\0';
  *bytes = all;
  return true;
}

bool uw_read_file(uw_arena *arena, const char *path, size_t limit,
                  uw_bytes *bytes, uw_error *error) {
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0)
    return cannot("read", path, error);
  /* The caller's escape would leave the descriptor open. */
  jmp_buf escape;
  jmp_buf *outer = arena->escape;
  arena->escape = &escape;
  volatile bool done = false;
  if (setjmp(escape))
    uw_fail(error, "cannot read '%s': out of memory", path);
  else
    done = uw_read_descriptor(arena, descriptor, path, limit, bytes, error);
  arena->escape = outer;
  close(descriptor);
  return done;
}

bool uw_read_text(uw_arena *arena, const char *path, size_t limit,
                  uw_bytes *text, uw_error *error) {
  uw_bytes raw = {0};
  return uw_read_file(arena, path, limit, &raw, error) &&
         uw_decode_text(arena, raw.data, raw.size, path, text, error);
}

/* Creates a file at `name`, or links the nameless one there. Unlike mkstemp,
 * this gives the permissions of any other new file. */
static int create_at(const char *name, int nameless) {
  if (nameless < 0)
    return open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  char link[sizeof "/proc/self/fd/2147483647"];
  snprintf(link, sizeof link, "/proc/self/fd/%d", nameless);
  return linkat(AT_FDCWD, link, AT_FDCWD, name, AT_SYMLINK_FOLLOW) ? -1
                                                                   : nameless;
}

static int create_sibling(uw_output *output, int nameless) {
  int folder = (int)(uw_path_name(output->target) - output->target);
  for (unsigned attempt = 0; attempt < NAME_ATTEMPTS; attempt++) {
    uint32_t salt = 0;
    if (getrandom(&salt, sizeof salt, GRND_NONBLOCK) < 0)
      salt = attempt;
    char *name = NULL;
    if (asprintf(&name, "%.*s.unwritten-%d-%08x.tmp", folder, output->target,
                 (int)getpid(), salt) < 0)
      return -1;
    int descriptor = create_at(name, nameless);
    if (descriptor >= 0) {
      output->temporary = name;
      return descriptor;
    }
    free(name);
    if (errno != EEXIST)
      break;
  }
  return -1;
}

static int create_draft(uw_output *output) {
  int length = (int)(uw_path_name(output->target) - output->target);
  char *folder = NULL;
  if (asprintf(&folder, "%.*s.", length, output->target) < 0)
    return -1;
  int descriptor = access("/proc/self/fd", X_OK) == 0
                       ? open(folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666)
                       : -1;
  free(folder);
  return descriptor >= 0 ? descriptor : create_sibling(output, -1);
}

static int open_descriptor(uw_output *output) {
  struct stat old;
  bool exists = stat(output->name, &old) == 0;
  if (exists && !S_ISREG(old.st_mode))
    return open(output->name, O_WRONLY | O_CLOEXEC);
  /* A symbolic link stays one: its target is what gets replaced. */
  output->target = exists ? realpath(output->name, NULL) : strdup(output->name);
  int descriptor = output->target ? create_draft(output) : -1;
  if (descriptor >= 0 && exists)
    fchmod(descriptor, old.st_mode & ACCESSPERMS);
  return descriptor;
}

bool uw_output_open(uw_output *output, const char *path, uw_error *error) {
  *output = (uw_output){.name = path};
  int descriptor = open_descriptor(output);
  output->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
  if (output->stream)
    return true;
  cannot("write", path, error);
  if (descriptor >= 0)
    close(descriptor);
  uw_output_discard(output);
  return false;
}

void uw_output_discard(uw_output *output) {
  if (output->stream)
    fclose(output->stream);
  if (output->temporary)
    unlink(output->temporary);
  free(output->temporary);
  free(output->target);
  *output = (uw_output){0};
}

static bool finish(uw_output *output) {
  FILE *stream = output->stream;
  if (fflush(stream) != 0 || ferror(stream))
    return false;
  if (output->target && !output->expendable && fsync(fileno(stream)) != 0)
    return false;
  if (output->target && !output->temporary &&
      create_sibling(output, fileno(stream)) < 0)
    return false;
  output->stream = NULL;
  if (fclose(stream) != 0)
    return false;
  if (output->temporary && rename(output->temporary, output->target) != 0)
    return false;
  free(output->temporary);
  output->temporary = NULL;
  return true;
}

bool uw_output_commit(uw_output *output, uw_error *error) {
  /* No signal may end this thread while the sibling has a name. */
  sigset_t endings, before;
  sigemptyset(&endings);
  if (output->target) {
    sigaddset(&endings, SIGINT);
    sigaddset(&endings, SIGTERM);
  }
  pthread_sigmask(SIG_BLOCK, &endings, &before);
  bool done = finish(output) || cannot("write", output->name, error);
  uw_output_discard(output);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return done;
}

bool uw_write_file(const char *path, const void *data, size_t size,
                   uw_error *error) {
  uw_output output;
  if (!uw_output_open(&output, path, error))
    return false;
  if (size)
    fwrite(data, 1, size, output.stream);
  return uw_output_commit(&output, error);
}

static bool make_folder(const char *path) {
  struct stat status;
  return (stat(path, &status) == 0 && S_ISDIR(status.st_mode)) ||
         mkdir(path, ACCESSPERMS) == 0 ||
         (errno == EEXIST && stat(path, &status) == 0 &&
          S_ISDIR(status.st_mode));
}

bool uw_make_folders(const char *path, uw_error *error) {
  char *prefix = strdup(path);
  bool done = prefix != NULL;
  for (size_t i = 0; done && path[i]; i++)
    if (i > 0 && path[i] == '/') {
      prefix[i] = '\0';
      done = make_folder(prefix);
      prefix[i] = '/';
    }
  done = (done && make_folder(path)) || cannot("create", path, error);
  free(prefix);
  return done;
}
