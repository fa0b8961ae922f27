int store_open(int id);
int store_version(int *version);
void store_warn(const char *what);
void store_fail(const char *what);
