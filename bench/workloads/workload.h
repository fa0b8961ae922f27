/* What joins a workload, the library that it drives, and bench/mutants. It is
 * included ahead of the library's own text, so it includes no other header. */
#ifndef WORKLOAD_H
#define WORKLOAD_H

/* Whether the write with this number is left out of this run. */
int site_is_removed(int site);

/* Makes the bytes unwritten again if their initializer is left out. */
void *site_forget(int site, const void *bytes, unsigned long size);

/* Depends on every byte, as a program that prints them does. */
void consume(const void *bytes, unsigned long size);
void consume_number(long number);

/* A file's bytes, followed by a zero that the size does not count. */
unsigned char *read_file(const char *path, int *size);

/* Drives the library. Each workload defines it. */
void run_workload(char **arguments);

#endif
