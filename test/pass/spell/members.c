// RUN: %ir -g | dump-model --spell - | FileCheck %s
// RUN: %ir -g --target=powerpc64-linux-gnu | dump-model --spell - \
// RUN:   | FileCheck %s
struct node {
  int id;
  struct node *next;
  unsigned low : 3, wide : 11;
  signed sign : 4;
  union {
    int whole;
    float real;
    struct {
      short left, right;
    } halves;
  };
  struct {
    char hidden;
  };
  char tail[];
};
typedef struct {
  struct {
    int port;
  } net;
} config;
config global;
int sink;

void f(struct node *p, int *out, struct node **list) {
  config cfg;
  static int calls;
  // CHECK: [[@LINE+1]]: load 'cfg.net.port'
  sink = cfg.net.port;
  // CHECK: [[@LINE+1]]: load 'global.net.port'
  sink = global.net.port;
  // CHECK: [[@LINE+1]]: load 'calls'
  sink = calls;
  // CHECK: [[@LINE+1]]: load '*out'
  sink = *out;
  // CHECK: [[@LINE+1]]: load 'p->next->id'
  sink = p->next->id;
  // CHECK: [[@LINE+1]]: load '(*list)->id'
  sink = (*list)->id;
  // CHECK: [[@LINE+1]]: load 'p->low'
  sink = p->low;
  // CHECK: [[@LINE+1]]: load 'p->wide'
  sink = p->wide;
  // CHECK: [[@LINE+1]]: load 'p->sign'
  sink = p->sign;
  // CHECK: [[@LINE+1]]: load 'p->whole'
  sink = p->whole;
  // CHECK: [[@LINE+1]]: load 'p->real'
  sink = p->real;
  // CHECK: [[@LINE+1]]: load 'p->halves.right'
  sink = p->halves.right;
  // CHECK: [[@LINE+1]]: load 'p->hidden'
  sink = p->hidden;
  // CHECK: [[@LINE+1]]: load 'p->tail[40]'
  sink = p->tail[40];
}
