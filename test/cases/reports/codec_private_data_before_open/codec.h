#ifndef CODEC_H
#define CODEC_H

struct codec;
struct codec *codec_alloc(void);
void codec_open(struct codec *c, int threads);
void codec_free(struct codec *c);

#endif
