#ifndef PARSER_H
#define PARSER_H

struct parser {
  int errors, last;
};

void parse_width(struct parser *p, int token, int *out);

#endif
