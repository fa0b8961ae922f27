/* Failure is told through an error pointer, and the output is valid while it
 * stays null. */
#include "case.h"
#include "visit.h"
#include <stddef.h>

int main(void) {
  const char *error = NULL;
  long size;
  visit_size(input(), &size, &error);
  if (error) {
    sink(*error);
    return 1;
  }
  sink(size); // uninit
  return 0;
}
