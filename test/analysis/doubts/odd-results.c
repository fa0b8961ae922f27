// A caller's test is taken to know what a callee's result can be.
//
// RUN: %check --level=all | %expect
struct device {
  int broken, status, size, *table;
};

struct message {
  int *data;
};

static int fetch(const struct device *d, int *out) {
  if (d->broken)
    return -22;
  *out = 1;
  return d->size;
}

int error_as_count(const struct device *d, int wanted) {
  int value;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'value' {{.*}}-unproven]
  return fetch(d, &value) == wanted ? value : 0;
}

static int transfer(const struct device *d, const struct message *m) {
  if (d->status)
    return d->status;
  *m->data = 1;
  return 1;
}

int through_message(const struct device *d) {
  int value;
  struct message m = {&value};
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'value' {{.*}}-unproven]
  return transfer(d, &m) == 1 ? value : 0;
}

static int *table_of(const struct device *d, int *error) {
  if (!d->broken)
    return d->table;
  *error = -1;
  return 0;
}

int null_on_success(const struct device *d) {
  int error;
  if (!d->size)
    error = -2;
  else if (table_of(d, &error))
    return 0;
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'error' {{.*}}-unproven]
  return error;
}
