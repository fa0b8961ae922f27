struct log {
  int fd;
};

void log_line(struct log *log, const char *text);
void log_finish(struct log *log);
