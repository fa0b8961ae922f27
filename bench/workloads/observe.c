/* Runs generated programs on all their inputs, and asks MemorySanitizer about
 * each READ. A run ends at its first unwritten value, as it would under the
 * sanitizer's own checks. Prints "clean LINE" and "unwritten LINE". */
#include <sanitizer/msan_interface.h>
#include <setjmp.h>
#include <stdio.h>

enum { VALUES = 3, COMBINATIONS = VALUES * VALUES * VALUES * VALUES };

/* The entry points, and then a null pointer. */
extern int (*const entries[])(int, int, int, int);

static jmp_buf run_ended;

void sink(long value) { (void)value; }

int observe(int line, int value) {
  int unwritten = __msan_test_shadow(&value, sizeof value) >= 0;
  printf("%s %d\n", unwritten ? "unwritten" : "clean", line);
  if (unwritten)
    longjmp(run_ended, 1);
  return value;
}

static void run(int entry, int inputs) {
  if (!setjmp(run_ended))
    entries[entry](inputs % VALUES, inputs / VALUES % VALUES,
                   inputs / VALUES / VALUES % VALUES,
                   inputs / VALUES / VALUES / VALUES);
}

int main(void) {
  for (int entry = 0; entries[entry]; entry++)
    for (int inputs = 0; inputs < COMBINATIONS; inputs++)
      run(entry, inputs);
  return 0;
}
