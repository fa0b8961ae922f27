#define UNSET (-1)
struct config {
  int timeout, retries;
};

struct config *config_create(void);
void config_merge(struct config *child, const struct config *parent);
