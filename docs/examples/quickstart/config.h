/* A server's settings, and their parser. */
#ifndef CONFIG_H
#define CONFIG_H

struct config {
  int verbose;
  long port;
};

/* Returns 0, or -1 if the text is not a port. */
int parse(const char *text, struct config *cfg);

#endif
