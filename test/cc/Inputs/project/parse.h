int digit(char letter, int *value);
int parse(const char *text, int *value);
int second(const char *text);
