#ifndef UTF16_H
#define UTF16_H

struct decoder {
  enum { GROUND, WANT_LOW } state;

  unsigned high;
};

void decoder_init(struct decoder *d);
int decoder_feed(struct decoder *d, unsigned unit);

#endif
