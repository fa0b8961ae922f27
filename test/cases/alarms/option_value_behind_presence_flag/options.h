struct options {
  int has_port, port, has_timeout, timeout;
};
void options_parse(struct options *options, const char *letters);
