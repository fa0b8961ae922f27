/* The caller releases a buffer even when loading it has failed. */
#include "buffer.h"
#include "case.h"

int main(void) {
  struct buffer buffer;
  int status = buffer_load(&buffer, input());
  sink(status);
  buffer_release(&buffer); // uninit
  return 0;
}
