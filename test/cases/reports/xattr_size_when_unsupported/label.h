#ifndef LABEL_H
#define LABEL_H

int label_size(int file, int *size);

#endif
