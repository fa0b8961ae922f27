// RUN: %ir -g | %warns
// RUN: %ir -g --target=powerpc64-linux-gnu | %warns
union word {
  char byte;
  int whole;
  float real;
};

int punned(void) {
  union word w;
  w.real = 1;
  return w.whole + w.byte;
}

int partly(void) {
  union word w;
  w.byte = 1;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'w.whole'
  return w.whole + 1;
}
