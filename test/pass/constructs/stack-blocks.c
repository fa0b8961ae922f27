// VLAs and alloca.
// RUN: %ir -g | %warns
// RUN: %ir -g %early-O2 | %warns
int filled(int n) {
  int vla[n];
  int *block = __builtin_alloca(8);
  vla[0] = block[1] = 1;
  return vla[0] + block[1];
}

int bare_vla(int n) {
  int vla[n];
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'vla[0]'
  return vla[0] + 1;
}

int bare_block(void) {
  int *block = __builtin_alloca(8);
  block[0] = 1;
  // WARN: :[[@LINE+1]]:{{[0-9]+}}: warning: 'block[1]'
  return block[1] + 1;
}
