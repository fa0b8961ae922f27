// RUN: %ir -g | dump-model - | FileCheck %s --implicit-check-not=covers-enum
enum color { RED, GREEN, BLUE };
typedef enum { SMALL = -1, LARGE, SIZE_COUNT } size;
struct item {
  int id;
  enum color color;
  enum color packed : 2, other : 2;
};
static enum color pick(void) { return RED; }

#define ALL(value)                                                             \
  switch (value) {                                                             \
  case RED:                                                                    \
  case GREEN:                                                                  \
  case BLUE:                                                                   \
    n++;                                                                       \
  }

void f(enum color c, const struct item *item, size s, int n) {
  // CHECK: covers-enum ; [[@LINE+1]]
  ALL(c);
  // CHECK: covers-enum ; [[@LINE+1]]
  ALL(item->color);
  // CHECK: covers-enum ; [[@LINE+1]]
  ALL(item->other);
  // CHECK: covers-enum ; [[@LINE+1]]
  ALL(pick());
  ALL(item->id);
  ALL(c + 1);
  // CHECK: covers-enum ; [[@LINE+1]]
  switch (s) {
  case SMALL:
  case LARGE:
    n++;
  }
  switch (c) {
  case RED:
  case GREEN:
    n++;
  }
}
