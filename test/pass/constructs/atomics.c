// RUN: %ir -g | %warns
int written(void) {
  _Atomic int stored;
  int exchanged, expected = 1;
  stored = 1;
  stored++;
  __atomic_exchange_n(&exchanged, 1, __ATOMIC_RELAXED);
  __atomic_compare_exchange_n(&exchanged, &expected, 2, 0, __ATOMIC_SEQ_CST,
                              __ATOMIC_SEQ_CST);
  return stored + exchanged + expected;
}

int loaded(void) {
  _Atomic int never;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'never'
  return never + 1;
}

void updated(void) {
  int counter;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'counter'
  __atomic_fetch_add(&counter, 1, __ATOMIC_RELAXED);
}
