// Library calls that read their arguments.
// RUN: not %unwritten check %s | FileCheck %s --implicit-check-not=warning:
#include <netinet/in.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

void append(const char *name) {
  char path[64];
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  strcat(path, name);
  puts(path);
}

long line_with_no_buffer(void) {
  char *line;
  size_t room = 0;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return getline(&line, &room, stdin);
}

long line_with_no_size(void) {
  char *line = malloc(80);
  size_t room;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return getline(&line, &room, stdin);
}

void all_lines(void) {
  char *line = NULL;
  size_t room; // ignored while there is no buffer
  while (getline(&line, &room, stdin) != -1)
    puts(line);
  free(line);
}

time_t daylight_saving_forgotten(int year) {
  struct tm date;
  date.tm_sec = date.tm_min = date.tm_hour = date.tm_mon = 0;
  date.tm_mday = 1;
  date.tm_year = year;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return mktime(&date);
}

void lock_never_made(void) {
  pthread_mutex_t lock;
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  pthread_mutex_destroy(&lock);
}

int unused_fields_are_not_read(int fd) {
  struct sockaddr_in address;
  address.sin_family = AF_INET;
  address.sin_port = 0;
  address.sin_addr.s_addr = INADDR_ANY;
  return bind(fd, (struct sockaddr *)&address, sizeof address);
}

// A pointer that a search returns is still within its array.
int third_field(FILE *file) {
  char line[64];
  char *at = fgets(line, sizeof line, file) ? strchr(line, ' ') : NULL;
  at = at ? strchr(at + 1, ' ') : NULL;
  return at && strstr(at + 1, "stack");
}
