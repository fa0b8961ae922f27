enum token { END, NUMBER, PLUS, OTHER };
enum token next_token(const char **cursor, int *number);
