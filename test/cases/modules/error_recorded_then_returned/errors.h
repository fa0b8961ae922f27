int set_error(int code, const char *message);
int decode_length(int byte, unsigned *length);
