struct buffer {
  char *bytes;
  unsigned capacity;
};
void buffer_init(struct buffer *buffer);
int buffer_load(struct buffer *buffer, int name);
void buffer_release(struct buffer *buffer);
