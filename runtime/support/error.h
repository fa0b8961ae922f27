/* Errors as values: a function that fails says why and returns false. */
#ifndef UW_SUPPORT_ERROR_H
#define UW_SUPPORT_ERROR_H

#include <stdbool.h>

/* One line that names the cause, with no program name and no newline. */
typedef struct uw_error {
  char message[1024];
} uw_error;

/* Sets the message and returns false. */
bool uw_fail(uw_error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
