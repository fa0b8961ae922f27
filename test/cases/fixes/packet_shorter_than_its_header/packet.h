enum { TYPE_DATA = 3 };

struct packet {
  unsigned length;
  unsigned char data[];
};

struct packet *packet_receive(void);
