/* printf and scanf formats. Each conversion is spelled as its argument, then v
 * for a value, r for a read or w for a write, then its size: a number of bytes,
 * I for an int, L for a long, P for a pointer or S for a string, with any
 * argument that limits it. For scanf, @ and the least result at which it is
 * written follow, and ~ if even then it may not be. */
#include "support/vector.h"
#include "unwritten/library.h"

#include <setjmp.h>
#include <stdio.h>

#include <cmocka.h>

static void spell(FILE *out, uw_conversion conversion, bool scans) {
  fprintf(out, "%u%c", conversion.argument, "vrw"[conversion.action]);
  if (conversion.size.unit != UW_SIZE_BYTES)
    fputc(" PLIS?"[conversion.size.unit], out);
  else if (conversion.action != UW_TAKES_VALUE)
    fprintf(out, "%u", conversion.size.number);
  if (conversion.precision != UW_NONE)
    fprintf(out, ".%u", conversion.precision);
  if (scans)
    fprintf(out, "@%u%s", conversion.needs, conversion.by_chance ? "~" : "");
}

enum dialect { PRINTF, SCANF, PYTHON };

static void assert_format(const char *format, enum dialect dialect,
                          const char *expected) {
  uw_conversion conversions[8];
  bool scans = dialect != PRINTF;
  int count = dialect == PYTHON
                  ? uw_parse_python_format(format, conversions, 8)
                  : uw_parse_format(format, scans, conversions, 8);
  char text[200] = "";
  FILE *out = fmemopen(text, sizeof text, "w");
  if (count < 0)
    fputs("refused", out);
  for (int i = 0; i < count; i++) {
    fputs(i ? " " : "", out);
    spell(out, conversions[i], scans);
  }
  fclose(out);
  assert_string_equal(text, expected);
}

static void reads_printf_formats(void **state) {
  (void)state;
  static const char *const formats[][2] = {
      {"plain, 100%% and %m", ""},
      {"%d %s %p %c", "0v 1rS 2v 3v"},
      {"%-08.3lld %'#zx %Lf %ls", "0v 1v 2v 3rS"},
      {"%*.*f %*s", "0v 1v 2v 3v 4rS"},
      {"%.3s %.0s %.s %.*s", "0rS 1v 2v 3v 4rS.3"},
      {"%n %hhn %hn %ln %lln %zn", "0wI 1w1 2w2 3wL 4w8 5wP"},
      {"%2$s %1$*3$d", "1rS 2v 0v"},
      {"%99999999999999999999d", "0v"},
      {"%d%d%d%d%d%d%d%d%d", "refused"},
      {"%y", "refused"},
      {"50%", "refused"}};
  for (size_t i = 0; i < UW_COUNT(formats); i++)
    assert_format(formats[i][0], PRINTF, formats[i][1]);
}

static void reads_scanf_formats(void **state) {
  (void)state;
  static const char *const formats[][2] = {
      {"%d.%hhu %hx %li %jd %zu", "0wI@1 1w1@2 2w2@3 3wL@4 4w8@5 5wP@6"},
      {"%f %lg %Le %p", "0w4@1 1w8@2 2w16@3 3wP@4"},
      {"%c %3c %2lc %9s", "0w1@1 1w3@2 2w8@3 3wS@4"},
      {"%*d %% %d %*[a-z]", "0wI@1"},
      {"%n%d%n %d", "0wI@0 1wI@1 2wI@1 3wI@2"},
      {"%d,%n", "0wI@1 1wI@1~"},
      {"%d,%n%d %n", "0wI@1 1wI@2 2wI@2 3wI@2"},
      {"%[]%d] %[^]%] %d", "0wS@1 1wS@2 2wI@3"},
      {"%ms %5m[a]", "0wP@1 1wP@2"},
      {"%2$d %1$ld", "1wI@1 0wL@2"},
      {"%[abc", "refused"},
      {"%l", "refused"}};
  for (size_t i = 0; i < UW_COUNT(formats); i++)
    assert_format(formats[i][0], SCANF, formats[i][1]);
}

static void reads_python_formats(void **state) {
  (void)state;
  static const char *const formats[][2] = {
      {"s|i:name", "0wP@1 1wI@1~"},
      {"(hh)L|$d;text", "0w2@1 1w2@1 2w8@1 3w8@1~"},
      {"O!O&y*", "0v@1 1wP@1 2v@1 3w?@1 4w?@1"},
      {"|z#es", "0wP@1~ 1wP@1 2v@1 3wP@1~"},
      {"q", "refused"},
      {"e", "refused"}};
  for (size_t i = 0; i < UW_COUNT(formats); i++)
    assert_format(formats[i][0], PYTHON, formats[i][1]);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(reads_printf_formats),
                                     cmocka_unit_test(reads_scanf_formats),
                                     cmocka_unit_test(reads_python_formats)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
