/* A library returns 1 for success, and its caller takes 0 for it too. */
#include "case.h"
#include "digest.h"

int main(void) {
  static const unsigned char expected[DIGEST_SIZE] = {0};
  unsigned char digest[DIGEST_SIZE];
  int status = digest_compute(input(), digest);
  if (BUG ? status < 0 : status <= 0)
    return 1;
  sink(same_bytes(digest, expected, DIGEST_SIZE)); // uninit
  return 0;
}
