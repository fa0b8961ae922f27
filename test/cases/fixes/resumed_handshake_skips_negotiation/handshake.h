enum state { HELLO, NEGOTIATE, FINISH, DONE };

struct handshake {
  enum state state;
  int saved_hash, hash_size;
};

int handshake_step(struct handshake *h);
