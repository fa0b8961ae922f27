/* Paths, decoding, and replacing files. */
#include "support/file.h"
#include "support/vector.h"

#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmocka.h>

typedef struct fixture {
  uw_arena arena;
  const char *folder, *path;
} fixture;

static int make_folder(void **state) {
  uw_arena arena = {0};
  fixture *made = UW_NEW(&arena, fixture, 1);
  made->folder = mkdtemp(uw_strdup(&arena, P_tmpdir "/file_test.XXXXXX"));
  made->path = uw_path_join(&arena, made->folder, "file");
  made->arena = arena;
  *state = made;
  return made->folder ? 0 : -1;
}

/* This fails if a test left any other file behind. */
static int remove_folder(void **state) {
  fixture used = *(fixture *)*state;
  unlink(used.path);
  int result = rmdir(used.folder);
  uw_arena_free(&used.arena);
  return result;
}

static const char *contents(fixture *in) {
  uw_bytes bytes = {0};
  uw_error error;
  assert_true(uw_read_file(&in->arena, in->path, UW_MIB(1), &bytes, &error));
  return bytes.data;
}

static void paths_go_by_spelling(void **state) {
  uw_arena *arena = &((fixture *)*state)->arena;
  assert_string_equal(uw_path_absolute(arena, "/a/b/", "../c//./d/"), "/a/c/d");
  assert_string_equal(uw_path_absolute(arena, "/a", "../../.."), "/");
  assert_string_equal(uw_path_absolute(arena, "/a", "/..b"), "/..b");
  assert_string_equal(uw_path_folder(arena, "/a"), "/");
  assert_string_equal(uw_path_folder(arena, "a"), ".");
  assert_string_equal(uw_path_extension("a.d/b"), "");
  static const char *const ways[][3] = {
      {"/a/b", "/a/b/c", "c"}, {"/a/b", "/a/bc", "../bc"}, {"/a", "/a", "."},
      {"/a/b", "/", "../.."},  {"/", "/a/b", "a/b"},       {"/", "/", "."}};
  for (size_t i = 0; i < UW_COUNT(ways); i++)
    assert_string_equal(uw_path_relative(arena, ways[i][0], ways[i][1]),
                        ways[i][2]);
}

static const char *decoded(fixture *in, const char *data, size_t size) {
  uw_bytes text = {0};
  uw_error error;
  return uw_decode_text(&in->arena, data, size, "f", &text, &error)
             ? text.data
             : uw_strdup(&in->arena, error.message);
}

#define DECODED(literal) decoded(*state, literal, sizeof(literal) - 1)

static void text_is_decoded_or_refused(void **state) {
  assert_string_equal(DECODED(""), "");
  assert_string_equal(DECODED("\xef\xbb\xbfx\r\ny\rz\xe9"), "x\ny\nz\xe9");
  assert_string_equal(DECODED("\xff\xfe\xac\x20\r\0\n\0"), "\xe2\x82\xac\n");
  assert_string_equal(DECODED("\0x\0\xe9"), "x\xc3\xa9");
  assert_string_equal(DECODED("\xff\xfe\0\0x\0\0\0"), "x");
  assert_non_null(strstr(DECODED("\xff\xfex"), "not valid UTF-16LE"));
  assert_non_null(strstr(DECODED("xy\0z"), "not text"));
}

static void an_endless_file_meets_the_limit(void **state) {
  fixture *in = *state;
  uw_bytes bytes;
  uw_error error;
  assert_false(
      uw_read_file(&in->arena, "/dev/zero", UW_MIB(1), &bytes, &error));
  assert_string_equal(error.message, "'/dev/zero' is over the limit of 1 MiB");
}

static void a_kill_leaves_the_old_contents(void **state) {
  fixture *in = *state;
  uw_error error;
  uw_output output;
  assert_true(uw_write_file(in->path, "old", 3, &error));
  assert_true(uw_output_open(&output, in->path, &error));
  pid_t child = fork();
  if (child == 0) {
    fputs("half of the n", output.stream);
    fflush(output.stream);
    raise(SIGKILL);
  }
  assert_int_equal(waitpid(child, NULL, 0), child);
  assert_string_equal(contents(in), "old");
  uw_output_discard(&output);
}

static void replacing_keeps_links_and_permissions(void **state) {
  fixture *in = *state;
  uw_error error;
  const char *link = uw_path_join(&in->arena, in->folder, "link");
  assert_true(uw_write_file(in->path, "old", 3, &error));
  assert_int_equal(chmod(in->path, 0640), 0);
  assert_int_equal(symlink("file", link), 0);
  assert_true(uw_write_file(link, "new", 3, &error));
  assert_string_equal(contents(in), "new");
  struct stat status;
  assert_int_equal(stat(in->path, &status), 0);
  assert_int_equal(status.st_mode & ACCESSPERMS, 0640);
  unlink(link);
}

#define TEST(name)                                                             \
  cmocka_unit_test_setup_teardown(name, make_folder, remove_folder)

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(paths_go_by_spelling), TEST(text_is_decoded_or_refused),
      TEST(an_endless_file_meets_the_limit),
      TEST(a_kill_leaves_the_old_contents),
      TEST(replacing_keeps_links_and_permissions)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
