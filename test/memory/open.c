// A call is open if code out of sight may supply its target.
// RUN: %ir -g | print-memory --calls - | %expect
// RUN: %ir -g -DMAIN | print-memory --calls - | %expect --check-prefix=MAIN
typedef void action(void);
action *find(void);
void fill(action **);
static void known(void) {}
action *hook = known;

// CHECK: exported calls known (open)
// MAIN:  exported calls known (sole)
void exported(action *f) { f(); }

// CHECK: hooked calls known (open)
// MAIN:  hooked calls known (sole)
void hooked(void) { hook(); }

// CHECK:      foreign calls (unknown)
// CHECK-NEXT: foreign calls known (open)
// CHECK-NEXT: foreign calls known (open)
// MAIN:       foreign calls (unknown)
// MAIN-NEXT:  foreign calls known (open)
// MAIN-NEXT:  foreign calls known (open)
void foreign(int k) {
  exported(known);
  find()();
  (k ? find() : known)();
  action *f = known;
  fill(&f);
  f();
}

#ifdef MAIN
int main(void) { foreign(1); }
#endif
