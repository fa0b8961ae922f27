// A switch may lack a last enumerator that counts the others, but no other.
//
// RUN: %check | %expect
// RUN: %check --level=all | %expect --check-prefixes=CHECK,ALL
enum shade { DARK, LIGHT, GREY };
enum side { LEFT, RIGHT, SIDE_COUNT };
int input(void);

int forgets_one(void) {
  int x;
  enum shade shade = input();
  switch (shade) {
  case DARK:
  case LIGHT:
    x = 1;
  }
  // CHECK: :[[@LINE+1]]:{{[0-9]+}}: warning: 'x' {{.*}}-maybe]
  return x;
}

int lacks_the_count(void) {
  int x;
  enum side side = input();
  switch (side) {
  case LEFT:
  case RIGHT:
    x = 1;
  }
  // ALL: :[[@LINE+1]]:{{[0-9]+}}: warning: 'x' {{.*}}-unproven]
  return x;
}
// ALL: note: unproven: this needs a value that none of the cases handles
