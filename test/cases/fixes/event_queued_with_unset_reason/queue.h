enum { CONNECTED, DISCONNECTED };

struct event {
  int type, peer, reason;
};

int queue_put(const struct event *e);
int queue_get(struct event *e);
