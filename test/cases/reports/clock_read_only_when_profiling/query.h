#ifndef QUERY_H
#define QUERY_H

struct settings {
  int profile, trace;
};

void run_query(const struct settings *s);

#endif
