/* usage: workload SITE [ARGUMENT...]
 * Runs a workload with one write removed, or none if SITE is -1, and prints
 * the numbers of the sites that it reached. */
#include "workload.h"

#include <sanitizer/msan_interface.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_SITES = 1 << 16, MAX_FILE_SIZE = 1 << 20 };

static long removed_site;
static char reached[MAX_SITES];

int site_is_removed(int site) {
  reached[site] = 1;
  return site == removed_site;
}

void *site_forget(int site, const void *bytes, unsigned long size) {
  if (site_is_removed(site))
    __msan_poison(bytes, size);
  return NULL;
}

void consume(const void *bytes, unsigned long size) {
  __msan_check_mem_is_initialized(bytes, size);
}

void consume_number(long number) { consume(&number, sizeof number); }

unsigned char *read_file(const char *path, int *size) {
  FILE *file = fopen(path, "rb");
  if (!file) {
    perror(path);
    abort();
  }
  unsigned char *bytes = calloc(MAX_FILE_SIZE + 1, 1);
  *size = (int)fread(bytes, 1, MAX_FILE_SIZE, file);
  fclose(file);
  return bytes;
}

int main(int argc, char **argv) {
  if (argc < 2)
    return 2;
  removed_site = strtol(argv[1], NULL, 10);
  run_workload(argv + 2);
  for (int site = 0; site < MAX_SITES; site++)
    if (reached[site])
      printf("%d\n", site);
  return 0;
}
