char *read_from_string(char *line, int size, void *stream);
