int set_error(int code, const char *text);
