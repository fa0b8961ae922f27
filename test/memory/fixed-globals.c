// A global never changes if nothing can store to it.
// RUN: %ir -g | print-memory --effects - | %expect
// RUN: %ir -g -DMAIN | print-memory --effects - | %expect --check-prefix=MAIN
const int constant = 1; // CHECK-DAG: constant never changes
static int read = 1;    // CHECK-DAG: read never changes
static int stored[2];   // CHECK-DAG: stored may change
static int lent;        // CHECK-DAG: lent may change
int exported;           // CHECK-DAG: exported may change
                        // MAIN: exported never changes

int *use(int i) {
  stored[i] = read + exported;
  return &lent;
}

#ifdef MAIN
int main(void) { return *use(0); }
#endif
