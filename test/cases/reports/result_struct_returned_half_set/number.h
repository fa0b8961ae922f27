struct parsed {
  long value;
  const char *end;
  int overflow;
};
struct parsed parse_number(const char *text);
