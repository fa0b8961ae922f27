/* getcwd fails on a small buffer, and the prompt uses the buffer regardless. */
#include "case.h"
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void prompt(size_t room) {
  char directory[64];
  if (room > sizeof directory)
    room = sizeof directory;
  if (!getcwd(directory, room)) {
    fputs("cannot name the directory\n", stderr);
#if !BUG
    strcpy(directory, "?");
#endif
  }
  if (directory[0] == '/') // uninit
    sink(1);
  else
    sink(2);
}

int main(void) {
  prompt(2 + 20 * input());
  return 0;
}
