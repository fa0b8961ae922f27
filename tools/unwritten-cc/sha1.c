#include "sha1.h"

#include <string.h>

uw_sha1 uw_sha1_begin(void) {
  return (uw_sha1){
      .state = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0}};
}

static uint32_t rotate(uint32_t word, int bits) {
  return word << bits | word >> (32 - bits);
}

static uint32_t round_term(int t, uint32_t b, uint32_t c, uint32_t d) {
  if (t < 20)
    return ((b & c) | (~b & d)) + 0x5a827999;
  if (t < 40)
    return (b ^ c ^ d) + 0x6ed9eba1;
  if (t < 60)
    return ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc;
  return (b ^ c ^ d) + 0xca62c1d6;
}

static void compress(uint32_t *state, const unsigned char *block) {
  uint32_t w[16];
  for (int t = 0; t < 16; t++, block += 4)
    w[t] = (uint32_t)block[0] << 24 | block[1] << 16 | block[2] << 8 | block[3];
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3], e = state[4];
#pragma GCC unroll 80
  for (int t = 0; t < 80; t++) {
    if (t >= 16)
      w[t % 16] = rotate(
          w[(t - 3) % 16] ^ w[(t - 8) % 16] ^ w[(t - 14) % 16] ^ w[t % 16], 1);
    uint32_t next = rotate(a, 5) + round_term(t, b, c, d) + e + w[t % 16];
    e = d;
    d = c;
    c = rotate(b, 30);
    b = a;
    a = next;
  }
  state[0] += a;
  state[1] += b;
  state[2] += c;
  state[3] += d;
  state[4] += e;
}

void uw_sha1_add(uw_sha1 *hash, const void *data, size_t size) {
  for (const char *next = data; size;) {
    size_t used = hash->length % UW_SHA1_BLOCK;
    size_t taken = size < UW_SHA1_BLOCK - used ? size : UW_SHA1_BLOCK - used;
    memcpy(hash->block + used, next, taken);
    if (used + taken == UW_SHA1_BLOCK)
      compress(hash->state, hash->block);
    hash->length += taken;
    next += taken;
    size -= taken;
  }
}

void uw_sha1_end(uw_sha1 *hash, unsigned char digest[UW_SHA1_SIZE]) {
  uint64_t bits = hash->length * 8;
  uw_sha1_add(hash, "\x80", 1);
  while (hash->length % UW_SHA1_BLOCK != UW_SHA1_BLOCK - sizeof bits)
    uw_sha1_add(hash, "", 1);
  for (int shift = 56; shift >= 0; shift -= 8)
    uw_sha1_add(hash, &(unsigned char){(unsigned char)(bits >> shift)}, 1);
  for (int i = 0; i < UW_SHA1_SIZE; i++)
    digest[i] = (unsigned char)(hash->state[i / 4] >> (24 - i % 4 * 8));
}
