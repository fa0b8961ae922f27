/* An optional keyword has no default. The library has a body only when the
 * label is confirmed. */
#include "case.h"

typedef struct object PyObject;
int PyArg_ParseTupleAndKeywords(PyObject *args, PyObject *named,
                                const char *format, char **names, ...);

#ifdef __has_feature
#if __has_feature(memory_sanitizer)
#include <stdarg.h>
int PyArg_ParseTupleAndKeywords(PyObject *args, PyObject *named,
                                const char *format, char **names, ...) {
  va_list outputs;
  va_start(outputs, names);
  *va_arg(outputs, const char **) = "data";
  if (input())
    *va_arg(outputs, int *) = 6;
  va_end(outputs);
  return 1;
}
#endif
#endif

int main(void) {
  static char *names[] = {"text", "level", 0};
  const char *text;
#if BUG
  int level;
#else
  int level = 1;
#endif
  if (!PyArg_ParseTupleAndKeywords(0, 0, "s|i", names, &text, &level))
    return 1;
  sink(text[0]);
  sink(level); // uninit
  return 0;
}
