#ifndef TABLE_H
#define TABLE_H

int table_each(int (*visit)(int index, int value, void *arg), void *arg);

#endif
