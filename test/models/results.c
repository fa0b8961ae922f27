// A write that can fail counts only where the result rules failure out.
// RUN: not %unwritten check %s | FileCheck %s --implicit-check-not=warning:
#include <arpa/inet.h>
#include <netdb.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

long size_unchecked(const char *path) {
  struct stat info;
  stat(path, &info);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return info.st_size;
}

long size_by_any_test(const char *path, int fd) {
  struct stat a, b, c;
  if (stat(path, &a) < 0 || lstat(path, &b) == -1 || fstat(fd, &c))
    return -1;
  return a.st_size + b.st_size + c.st_size;
}

int record_at_end_of_file(FILE *file) {
  int record;
  if (fread(&record, sizeof record, 1, file) == 0 && ferror(file))
    return -1;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return record;
}

int whole_record(FILE *file) {
  int record;
  return fread(&record, sizeof record, 1, file) == 1 ? record : -1;
}

int sum_of_what_came(int fd) {
  char buffer[64];
  int sum = 0;
  ssize_t got = read(fd, buffer, sizeof buffer);
  for (ssize_t i = 0; i < got; i++)
    sum += buffer[i];
  return sum;
}

void relay(int from, int to) {
  char buffer[64];
  ssize_t got = read(from, buffer, sizeof buffer);
  if (got >= 0)
    write(to, buffer, got);
}

void print_link(const char *path) {
  char target[64];
  ssize_t length = readlink(path, target, sizeof target - 1);
  if (length == -1)
    return;
  target[length] = '\0';
  puts(target);
}

unsigned address_of_bad_text(const char *text) {
  struct in_addr address;
  if (inet_pton(AF_INET, text, &address) < 0)
    return 0;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return address.s_addr;
}

int family_of(const char *host) {
  struct addrinfo *list;
  return getaddrinfo(host, NULL, NULL, &list) ? -1 : list->ai_family;
}

int status_of(pid_t child) {
  int status;
  return waitpid(child, &status, 0) == -1 ? -1 : WEXITSTATUS(status);
}
