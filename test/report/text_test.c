/* Text output: its layout, where the caret stands, and what a terminal gets. */
#include "common/scene.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static void is_laid_out_like_clang(void **state) {
  scene *s = *state;
  put_file(s, "net.c", "struct config cfg;\nparse(&cfg);\n  bind(cfg.port);\n");
  add_read(s, at(s, "net.c", 3, 8), "cfg.port");
  add_note(s, UW_NOTE_ORIGIN, at(s, "net.c", 1, 15), 0, "declared here");
  add_note(s, UW_NOTE_RETURN, at(s, "parse.c", 12, 5), 1, "returns -1 here");
  assert_string_equal(render(s, UW_REPORT_TEXT),
                      "net.c:3:8: warning: 'cfg.port' may be used "
                      "uninitialized [unwritten-maybe]\n"
                      "    3 |   bind(cfg.port);\n"
                      "      |        ^\n"
                      "net.c:1:15: note: declared here\n"
                      "parse.c:12:5: note: returns -1 here\n");
}

static void is_empty_with_no_findings(void **state) {
  assert_string_equal(render(*state, UW_REPORT_TEXT), "");
}

static void has_colour_and_errors_on_request(void **state) {
  scene *s = *state;
  put_file(s, "a.c", "x;\n");
  add_read(s, at(s, "a.c", 1, 1), "x")->level = UW_DEFINITE;
  assert_string_equal(
      render_styled(s, (uw_report_style){.color = true, .fatal = true}),
      "\033[1ma.c:1:1: \033[1;31merror: \033[0m\033[1m'x' may be used "
      "uninitialized [unwritten-definite]\033[0m\n"
      "    1 | x;\n      | \033[1;32m^\033[0m\n");
}

static void names_the_function_with_no_debug_info(void **state) {
  scene *s = *state;
  put_file(s, "a.c", "x;\n");
  add_read(s, at(s, "a.c", 0, 0), "x");
  assert_string_equal(render(s, UW_REPORT_TEXT),
                      "a.c: warning: 'x' may be used uninitialized (in "
                      "function 'f') [unwritten-maybe]\n");
}

/* The lines below the warning, for a read of the last x in `source`. */
static const char *excerpt(scene *s, const char *source, uint32_t line) {
  const char *read = strrchr(source, 'x'), *start = read;
  while (start > source && !strchr("\r\n", start[-1]))
    start--;
  forget_findings(s);
  put_file(s, "a.c", source);
  add_read(s, at(s, "a.c", line, (uint32_t)(read - start + 1)), "x");
  return strchr(render(s, UW_REPORT_TEXT), '\n') + 1;
}

static void assert_caret(scene *s, const char *source, const char *shown,
                         int column) {
  assert_string_equal(
      excerpt(s, source, 1),
      uw_format(&s->arena, "    1 | %s\n      | %*s^\n", shown, column, ""));
}

static void puts_the_caret_under_the_read(void **state) {
  scene *s = *state;
  assert_caret(s, "\ta\tx", "        a       x", 16);
  assert_caret(s, "\u00e9 x", "\u00e9 x", 2);
  assert_caret(s, "e\u0301 x", "e\u0301 x", 2);
  assert_caret(s, "\u65e5\u672c\tx", "\u65e5\u672c    x", 8);
  assert_caret(s, "\U0001F600 x", "\U0001F600 x", 3);
  assert_caret(s, "\xe9 x", "<E9> x", 5);
  assert_caret(s, "\xef\xbb\xbf a x\r\n", " a x", 3);
}

static void counts_lines_however_they_end(void **state) {
  assert_string_equal(excerpt(*state, "a\r\nb\rc\n\n x", 5),
                      "    5 |  x\n      |  ^\n");
}

static void spells_out_what_a_terminal_acts_on(void **state) {
  scene *s = *state;
  assert_caret(s, "\033[2J\a x", "<U+001B>[2J<U+0007> x", 20);
  assert_caret(s, "\xc2\x9b\x9b\x7f x", "<U+009B><9B><U+007F> x", 21);
  assert_caret(s, "\xe2\x80\x8f x", "<U+200F> x", 9);
  assert_caret(s, "\xc0\x9b\xed\xa0\x80x", "<C0><9B><ED><A0><80>x", 20);
  forget_findings(s);
  add_read(s, at(s, "a\033\n.c", 1, 1), "\033");
  assert_contains(render(s, UW_REPORT_TEXT),
                  "a<U+001B><U+000A>.c:1:1: warning: '<U+001B>' may");
}

static void shows_only_a_part_of_a_long_line(void **state) {
  scene *s = *state;
  assert_caret(s, uw_format(&s->arena, "%9000s%9000s", "x", ";"),
               uw_format(&s->arena, "...%161s%159s...", "x", ""), 163);
}

static void does_without_what_the_file_lacks(void **state) {
  scene *s = *state;
  put_file(s, "short.c", "ab\n");
  assert_int_equal(mkfifo("pipe.c", 0600), 0);
  add_read(s, at(s, "short.c", 1, 70), "x")->message = "m";
  add_read(s, at(s, "short.c", 2, 1), "x")->message = "m";
  add_read(s, at(s, "pipe.c", 1, 0), "x")->message = "m";
  assert_string_equal(render(s, UW_REPORT_TEXT),
                      "short.c:1:70: warning: m [unwritten-maybe]\n"
                      "    1 | ab\n"
                      "short.c:2:1: warning: m [unwritten-maybe]\n"
                      "pipe.c:1: warning: m [unwritten-maybe]\n");
}

static void names_files_from_the_working_folder(void **state) {
  scene *s = *state;
  put_file(s, "src/a.c", "x;\n");
  go_to(s, "src");
  add_read(s, at(s, "a.c", 1, 1), "x");
  go_to(s, ".");
  assert_memory_equal(render(s, UW_REPORT_TEXT), "src/a.c:1:1:", 12);
  go_to(s, "build");
  assert_contains(render(s, UW_REPORT_TEXT),
                  uw_format(&s->arena, "%s/src/a.c:1:1:", s->folder));
}

static void counts_silenced_findings_in_the_stats(void **state) {
  scene *s = *state;
  put_file(s, "a.c", "x; // unwritten-ignore\n");
  add_read(s, at(s, "a.c", 1, 1), "x");
  UW_PUSH(&s->findings.arena, s->findings.counters,
          (uw_counter){"functions", "with a body", 1234});
  uw_report *report = new_report(s);
  FILE *file = fopen("stats", "w");
  assert_true(uw_report_print_stats(report, fileno(file), &s->error));
  fclose(file);
  uw_report_free(report);
  const char *table = get_file(s, "stats");
  assert_contains(table, "\n        1234  functions          with a body\n");
  assert_contains(table, "\n           1  ignored   ");
  assert_contains(table, "\n           0  reported   ");
}

static void says_why_it_cannot_write(void **state) {
  scene *s = *state;
  add_read(s, at(s, "a.c", 1, 1), "x");
  uw_report *report = new_report(s);
  int full = open("/dev/full", O_WRONLY);
  assert_false(uw_report_print(report, (uw_report_style){0}, full, &s->error));
  assert_contains(s->error.message, "No space left");
  close(full);
  uw_report_free(report);
}

enum { WRITERS = 4, LINES_EACH = 4000 };

static _Noreturn void print_many(scene *s, char letter, int descriptor) {
  uw_location location = at(s, (char[]){letter, '\0'}, 1, 1);
  for (int i = 0; i < LINES_EACH; i++)
    add_read(s, location, "x");
  _exit(!uw_report_print(new_report(s), (uw_report_style){0}, descriptor,
                         &s->error));
}

/* Each report is several times what a pipe holds. */
static void never_interleaves_on_a_pipe(void **state) {
  int ends[2];
  assert_int_equal(pipe(ends), 0);
  for (int i = 0; i < WRITERS; i++)
    if (fork() == 0)
      print_many(*state, (char)('a' + i), ends[1]);
  close(ends[1]);
  FILE *in = fdopen(ends[0], "r");
  char line[100], writer = 0;
  int lines = 0, turns = 0;
  for (; fgets(line, sizeof line, in); lines++) {
    turns += line[0] != writer;
    writer = line[0];
  }
  fclose(in);
  for (int status; wait(&status) > 0;)
    assert_int_equal(status, 0);
  assert_int_equal(lines, WRITERS * LINES_EACH);
  assert_int_equal(turns, WRITERS);
}

static void wants_colour_only_on_a_willing_terminal(void **state) {
  (void)state;
  int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  int other = open("/dev/null", O_WRONLY);
  unsetenv("NO_COLOR");
  setenv("TERM", "dumb", 1);
  assert_false(uw_report_wants_color(terminal));
  setenv("TERM", "xterm", 1);
  assert_true(uw_report_wants_color(terminal));
  assert_false(uw_report_wants_color(other));
  setenv("NO_COLOR", "1", 1);
  assert_false(uw_report_wants_color(terminal));
  close(terminal);
  close(other);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      SCENE_TEST(is_laid_out_like_clang),
      SCENE_TEST(is_empty_with_no_findings),
      SCENE_TEST(has_colour_and_errors_on_request),
      SCENE_TEST(names_the_function_with_no_debug_info),
      SCENE_TEST(puts_the_caret_under_the_read),
      SCENE_TEST(counts_lines_however_they_end),
      SCENE_TEST(spells_out_what_a_terminal_acts_on),
      SCENE_TEST(shows_only_a_part_of_a_long_line),
      SCENE_TEST(does_without_what_the_file_lacks),
      SCENE_TEST(names_files_from_the_working_folder),
      SCENE_TEST(counts_silenced_findings_in_the_stats),
      SCENE_TEST(says_why_it_cannot_write),
      SCENE_TEST(never_interleaves_on_a_pipe),
      SCENE_TEST(wants_colour_only_on_a_willing_terminal),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
