#include <stddef.h>

struct context;
struct cipher {
  size_t data_size;
  int (*set_key)(struct context *, int key);
  void (*cleanup)(struct context *);
};

struct context {
  const struct cipher *cipher;
  void *data;
};

extern const struct cipher stream_cipher;
int context_select(struct context *c, const struct cipher *cipher);
void context_cleanup(struct context *c);
