void visit_size(int token, long *size, const char **error);
