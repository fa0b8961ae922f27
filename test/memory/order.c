// Callees come first, and a cycle may close through an indirect call.
// RUN: %ir -g | print-memory --graph - | %expect
static void leaf(void) {}
static void ping(int n);
static void (*next)(int) = ping;
static void pong(int n) { next(n), leaf(); }
static void ping(int n) { n ? pong(n - 1) : leaf(); }
void top(void) { ping(3); }
void self(int n) { n ? self(n - 1) : top(); }
// CHECK:      leaf: <- {{ping pong|pong ping}}
// CHECK-NEXT: pong (recursive): ping leaf <- ping
// CHECK-NEXT: ping (recursive): pong leaf <- top pong
// CHECK-NEXT: top (entry): ping <- self
// CHECK-NEXT: self (entry) (recursive): self top <- self
