#ifndef POOL_H
#define POOL_H

struct server {
  int port, weight;
};

void server_parse(struct server *s, int option);
int by_weight(const struct server *a, const struct server *b);
int pick(const struct server *s, int n,
         int (*better)(const struct server *, const struct server *));

#endif
