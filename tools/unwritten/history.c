#include "history.h"

#include "driver/overlay.h"
#include "driver/process.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct asker {
  uw_arena *arena;
  uw_history *history;
  uw_error *error;
  int input;              /* for the next command, or 0 */
  uw_captured answer;     /* to the last one */
  UW_VECTOR(char) wanted; /* the object of each `before`, one a line */
} asker;

#define GIT(...) ((const char *const[]){"git", __VA_ARGS__, NULL})

static bool run(asker *a, const char *const *arguments) {
  uw_command command = {
      .arguments = arguments, .directory = a->history->top, .input = a->input};
  return uw_capture(&command, a->arena, &a->answer, a->error);
}

static const char *first_line(const asker *a, const char *text) {
  return uw_strndup(a->arena, text, strcspn(text, "\n"));
}

static bool succeeds(asker *a, const char *const *arguments) {
  return run(a, arguments) &&
         (a->answer.status == 0 ||
          uw_fail(a->error, "'git %s' failed: %s", arguments[1],
                  first_line(a, a->answer.errors)));
}

static bool find_top(asker *a) {
  if (!run(a, GIT("rev-parse", "--show-toplevel")))
    return false;
  if (a->answer.status != 0 || !a->answer.output_size)
    return uw_fail(a->error,
                   "the working folder is in no checkout that Git can use: %s",
                   first_line(a, a->answer.errors));
  a->history->top =
      uw_strndup(a->arena, a->answer.output, a->answer.output_size - 1);
  return true;
}

static bool refuse_revision(asker *a, const char *revision) {
  if (run(a, GIT("rev-parse", "--is-shallow-repository")) &&
      strcmp(a->answer.output, "true\n") == 0)
    return uw_fail(a->error,
                   "this clone is shallow and lacks the revision '%s'; fetch "
                   "it, as with 'git fetch --unshallow'",
                   revision);
  return uw_fail(a->error, "Git knows no revision '%s'", revision);
}

/* Two steps, since a suffix would be a part of the pattern in ":/text". */
static const char *find_tree(asker *a, const char *revision) {
  const char *name = revision;
  for (int step = 0; step < 2; step++) {
    if (name[0] == '-' ||
        !run(a, GIT("rev-parse", "--verify", "--quiet", name)) ||
        a->answer.status != 0) {
      refuse_revision(a, revision);
      return NULL;
    }
    name = uw_format(a->arena, "%s%s", first_line(a, a->answer.output),
                     step ? "" : "^{tree}");
  }
  return name;
}

static const char *next_field(const char *field) {
  return field + strlen(field) + 1;
}

/* A change is ":MODE MODE OBJECT OBJECT STATUS", a path and, for a rename, one
 * more. Returns what follows it, or NULL. */
static const char *add_change(asker *a, const char *at, const char *end) {
  char modes[2][8], object[72], status = 0;
  if (sscanf(at, ":%7s %7s %71s %*s %c", modes[0], modes[1], object, &status) !=
          4 ||
      next_field(at) >= end)
    return NULL;
  const char *before = next_field(at);
  const char *after = status == 'R' ? next_field(before) : before;
  if (after >= end)
    return NULL;
  uw_change change = {.before = strncmp(modes[0], "100", 3) ? NULL : before,
                      .after = strncmp(modes[1], "100", 3) ? NULL : after};
  if (change.before || change.after)
    UW_PUSH(a->arena, a->history->changes, change);
  for (size_t i = 0; change.before && i <= strlen(object); i++)
    UW_PUSH(a->arena, a->wanted, object[i] ? object[i] : '\n');
  return next_field(after);
}

static bool list_changes(asker *a, const char *tree) {
  if (!succeeds(a, GIT("diff-index", "--raw", "-z", "--find-renames",
                       "--ignore-submodules", tree, "--")))
    return false;
  const char *end = a->answer.output + a->answer.output_size;
  for (const char *at = a->answer.output; at < end;) {
    at = add_change(a, at, end);
    if (!at)
      return uw_fail(a->error, "cannot understand Git's list of changes");
  }
  return true;
}

static bool list_untracked(asker *a) {
  if (!succeeds(a, GIT("ls-files", "-z", "--others", "--exclude-standard")))
    return false;
  const char *end = a->answer.output + a->answer.output_size;
  for (const char *at = a->answer.output; at < end; at = next_field(at))
    UW_PUSH(a->arena, a->history->changes, (uw_change){.after = at});
  return true;
}

/* Each object is a line "OBJECT blob SIZE", its contents and a newline. */
static bool share_out_contents(asker *a) {
  char *at = a->answer.output, *end = at + a->answer.output_size;
  for (uint32_t i = 0; i < a->history->changes.count; i++) {
    uw_change *change = &a->history->changes.items[i];
    if (!change->before)
      continue;
    char *kind = at + strcspn(at, " \n"), *start = NULL;
    size_t size =
        strncmp(kind, " blob ", 6) ? 0 : strtoul(kind + 6, &start, 10);
    if (!start || end - start < 2 || size > (size_t)(end - start) - 2)
      return uw_fail(a->error, "Git cannot give the earlier contents of '%s'",
                     change->before);
    change->contents = (uw_bytes){start + 1, size};
    at = start + size + 2;
  }
  return true;
}

static bool read_contents(asker *a) {
  a->input =
      uw_memory_file((uw_bytes){a->wanted.items, a->wanted.count}, a->error);
  if (a->input < 0)
    return false;
  lseek(a->input, 0, SEEK_SET);
  bool done = succeeds(a, GIT("cat-file", "--batch"));
  close(a->input);
  return done && share_out_contents(a);
}

/* Before the first commit, HEAD stands for the empty tree. */
static const char *find_base(asker *a, const char *revision) {
  const char *tree = find_tree(a, revision);
  if (tree || strcmp(revision, "HEAD") != 0 ||
      !succeeds(a, GIT("hash-object", "-t", "tree", "/dev/null")))
    return tree;
  a->error->message[0] = '\0';
  return first_line(a, a->answer.output);
}

bool uw_read_history(uw_arena *arena, const char *revision, uw_history *history,
                     uw_error *error) {
  asker a = {.arena = arena, .history = history, .error = error};
  const char *tree = find_top(&a) ? find_base(&a, revision) : NULL;
  return tree && list_changes(&a, tree) && list_untracked(&a) &&
         (!a.wanted.count || read_contents(&a));
}
