// Members and tails that leave the process are leaks, and with --padding so is
// padding.
// RUN: %marked %s
// RUN: not %unwritten check --padding %s \
// RUN:   | FileCheck %s --implicit-check-not=warning:
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

struct sample {
  char kind;
  double value;
};
struct header {
  int length;
  short flags;
  char version, spare;
};
struct value {
  int kind;
  union {
    int small;
    char large[12];
  };
};
struct entry {
  int size;
  char name[28];
};
unsigned long crc32(unsigned long, const void *, unsigned);

static void write_all(int fd, const void *data, size_t size) {
  // CHECK: :[[@LINE+1]]:{{.*}} the padding of 7 bytes after 'wrapped.kind'
  write(fd, data, size);
}

void padding(int fd) {
  struct sample direct, wrapped;
  direct.kind = wrapped.kind = 1;
  direct.value = wrapped.value = 1;
  // CHECK: :[[@LINE+2]]:{{.*}} the padding of 7 bytes after 'direct.kind'
  // CHECK-SAME: by 'send'; clear the whole object first, as with memset [leak]
  send(fd, &direct, sizeof direct, 0);
  write_all(fd, &wrapped, sizeof wrapped);
}

void union_tail(FILE *file) {
  struct value v;
  v.kind = v.small = 1;
  // CHECK: :[[@LINE+1]]:{{.*}} the padding of 8 bytes after 'v.small'
  fwrite(&v, sizeof v, 1, file);
}

void member_like_padding(int fd) {
  struct header local, *block = malloc(sizeof *block);
  local.length = local.flags = local.version = 1;
  block->length = block->flags = block->version = 1;
  // CHECK: :[[@LINE+1]]:{{.*}} 'local.spare' {{.*}} [leak]
  write(fd, &local, sizeof local); // uninit
  // CHECK: :[[@LINE+1]]:{{.*}} 'block->spare' {{.*}} [leak]
  write(fd, block, sizeof *block); // uninit
}

unsigned long checksum(void) {
  struct header h;
  h.length = h.version = h.spare = 1;
  // CHECK: :[[@LINE+1]]:{{.*}} 'h.flags' {{.*}} [library-read]
  return crc32(0, &h, sizeof h); // uninit
}

void tails(int fd, const char *name) {
  struct entry e;
  char block[64];
  e.size = 1;
  strcpy(e.name, name);
  puts(e.name);
  write(fd, e.name, strlen(e.name) + 1);
  // CHECK: :[[@LINE+1]]:{{.*}} 'e.name{{.*}} [leak]
  write(fd, &e, sizeof e); // uninit
  strcpy(block, name);
  // CHECK: :[[@LINE+1]]:{{.*}} 'block{{.*}} [leak]
  write(fd, block, sizeof block); // uninit
}

void descriptor(int fd, int passed) {
  char control[CMSG_SPACE(sizeof passed)];
  struct msghdr m = {.msg_control = control, .msg_controllen = sizeof control};
  struct cmsghdr *c = CMSG_FIRSTHDR(&m);
  c->cmsg_len = CMSG_LEN(sizeof passed);
  c->cmsg_level = SOL_SOCKET;
  c->cmsg_type = SCM_RIGHTS;
  memcpy(CMSG_DATA(c), &passed, sizeof passed);
  // CHECK: :[[@LINE+1]]:{{.*}} the padding of 4 bytes after 'control
  sendmsg(fd, &m, 0);
}

void descriptor_with_no_type(int fd, int passed) {
  union {
    struct cmsghdr header;
    char room[CMSG_SPACE(sizeof passed)];
  } control;
  struct msghdr m = {.msg_control = &control, .msg_controllen = sizeof control};
  struct cmsghdr *c = CMSG_FIRSTHDR(&m);
  c->cmsg_len = CMSG_LEN(sizeof passed);
  c->cmsg_level = SOL_SOCKET;
  memcpy(CMSG_DATA(c), &passed, sizeof passed);
  // CHECK: :[[@LINE+1]]:{{.*}} 'control.header.cmsg_type' {{.*}} [leak]
  sendmsg(fd, &m, 0); // uninit
}

void measured(int fd, const char *text, size_t known) {
  char once[64], twice[64], given[64], whole[64];
  size_t n = strlen(text), again = strlen(text);
  if (n >= sizeof once)
    return;
  memcpy(once, text, n + 1);
  write(fd, once, n + 1);
  memcpy(twice, text, n);
  write(fd, twice, again);
  memcpy(given, text, n);
  write(fd, given, known);
  memcpy(whole, text, n);
  // CHECK: :[[@LINE+1]]:{{.*}} 'whole{{.*}} [leak]
  write(fd, whole, sizeof whole); // uninit
}
