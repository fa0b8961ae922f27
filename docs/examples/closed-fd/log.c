#include "log.h"

#include <string.h>
#include <unistd.h>

void log_line(struct log *log, const char *text) {
  write(log->fd, text, strlen(text));
}

void log_finish(struct log *log) { close(log->fd); }
