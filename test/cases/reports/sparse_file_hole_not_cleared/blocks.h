#ifndef BLOCKS_H
#define BLOCKS_H

int read_block(int logical, unsigned char *buf, int size);

#endif
