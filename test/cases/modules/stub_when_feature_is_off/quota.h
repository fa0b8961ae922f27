int quota_enabled(void);
int quota_get(long *limit);
