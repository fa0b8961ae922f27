enum kind { END, NUMBER, NAME, COMMA };
struct token {
  enum kind kind;
  long number;
  const char *name;
};
void next_token(struct token *token);
