// RUN: %ir -g | dump-model --spell - | FileCheck %s
struct point {
  int x, y;
};
int sink, table[4][4];
extern int outside[];

void f(struct point *p, int i, int n, char **words) {
  int a[4], grid[2][3], vla[n];
  // CHECK: [[@LINE+1]]: load 'a[0]'
  sink = a[0];
  // CHECK: [[@LINE+1]]: load 'a[2]'
  sink = a[2];
  // CHECK: [[@LINE+1]]: load 'a[i]'
  sink = a[i];
  // CHECK: [[@LINE+1]]: load 'a[2 * (n - 1)]'
  sink = a[2 * (n - 1)];
  // CHECK: [[@LINE+1]]: load 'a[p->x]'
  sink = a[p->x];
  // CHECK: [[@LINE+1]]: load 'grid[1][i]'
  sink = grid[1][i];
  // CHECK: [[@LINE+1]]: load 'table[2][3]'
  sink = table[2][3];
  // CHECK: [[@LINE+1]]: load 'outside[i]'
  sink = outside[i];
  // CHECK: [[@LINE+1]]: load 'vla[i]'
  sink = vla[i];
  // CHECK: [[@LINE+1]]: load 'p[i].y'
  sink = p[i].y;
  // CHECK: [[@LINE+1]]: load 'p[-1].x'
  sink = p[-1].x;
  // CHECK: [[@LINE+1]]: load 'words[0][i]'
  sink = words[0][i];
}
