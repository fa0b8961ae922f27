struct event {
  int code, source;
};
void queue_post(int count);
int queue_drain(struct event *events, int capacity);
