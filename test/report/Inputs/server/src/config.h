struct config {
  const char *host;
  int port;
};

int parse(const char *text, struct config *cfg);
int listen_on(int port);
