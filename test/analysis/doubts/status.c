// A caller's test is expected to catch the unknown error code of its callee.
//
// RUN: %check | count 0
// RUN: %check --level=all | %expect
int lock(void *device);

static int fetch(void *device, int *value) {
  int error = lock(device);
  if (error)
    return error;
  *value = 1;
  return 0;
}

int poll_device(void *device) {
  int value;
  if (fetch(device, &value) < 0)
    return -1;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'value' {{.*}}-unproven]
  return value;
}
// CHECK: note: unproven: this needs a status that the caller's test takes
