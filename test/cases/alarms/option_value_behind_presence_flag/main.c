/* Option parsing in another file sets a value together with its presence flag.
 */
#include "case.h"
#include "options.h"

int main(void) {
  struct options options;
  options_parse(&options, input() ? "vp" : "t");
  if (options.has_port)
    sink(options.port);
  if (options.has_timeout)
    sink(options.timeout); // uninit
  return 0;
}
