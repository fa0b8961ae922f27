#ifndef COMPILE_H
#define COMPILE_H

enum { OK, SYNTAX, TOO_LONG };

struct diag {
  int line, column;
};

int compile(int source, struct diag *d);

#endif
