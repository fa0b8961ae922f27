struct backend {
  const char *name;
  int (*check_lock)(int *reserved);
};

const struct backend *backend_find(const char *name);
