// An address in an initializer has the key of its member, even where Clang
// gives the initializer an anonymous type. So has the address of that member.
// RUN: %ir -g | dump-model - | FileCheck %s
struct job {
  void (*run)(void);
  union {
    char small;
    long large;
    void *data;
  } value;
};
void work(void);

// CHECK:      global @plain
// CHECK-NEXT: at 0 size=8: @work key=[[KEY:[0-9a-f]+]]
struct job plain = {work, {.large = 0}};
// CHECK:      global @anonymous
// CHECK-NEXT: at 0 size=8: @work key=[[KEY]]
// CHECK:      at 24 size=8: @plain key=[[VALUE:[0-9a-f]+]]
struct job anonymous[30] = {{work, {.small = 1}}, {0, {.data = &plain}}};

// CHECK: load.64 @anonymous key=[[KEY]]
void first(void) { anonymous->run(); }
// CHECK: load.64 {{.*}} key=[[VALUE]]
void *data(struct job *job) { return job->value.data; }
// CHECK: offset.64 {{.*}} member=[[KEY]]
void *slot(struct job *job) { return &job->run; }
