enum { NOTICE, WARNING, FATAL };

void report(int level, const char *message);
