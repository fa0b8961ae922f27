struct channel {
  int fd;
  const char *text;
  void (*on_close)(struct channel *);
};
struct channel *channel_from_fd(int fd);
struct channel *channel_from_text(const char *text);
void channel_free(struct channel *c);
