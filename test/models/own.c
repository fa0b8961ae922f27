// A user's models find bugs that the default assumptions hide.
// RUN: not %unwritten check --models %S/Inputs/board.models %s \
// RUN:   | FileCheck %s --implicit-check-not=warning:
// RUN: %unwritten check %s | count 0
int sensor_read(int sensor, int *value);
void packet_send(int link, void *data, unsigned long length);
void *pool_get(int pool, unsigned long size);
void fatal(const char *format, ...);

int unchecked(void) {
  int value;
  sensor_read(1, &value);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return value;
}

int checked(void) {
  int value;
  if (sensor_read(1, &value) < 0)
    fatal("no sensor");
  return value;
}

void send_half(void) {
  int packet[2];
  packet[0] = 1;
  packet_send(0, packet, sizeof packet[0]);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  packet_send(0, packet, sizeof packet);
}

int fresh(void) {
  int *block = pool_get(0, sizeof *block);
  // CHECK: :[[@LINE+1]]:{{.*}} warning:
  return *block;
}
