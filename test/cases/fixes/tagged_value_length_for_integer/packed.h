int packed_get(int index, const char **string, unsigned *length, long *number);
