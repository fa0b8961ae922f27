/* Has `unwritten linked` check a program. That is another process, because only
 * it needs LLVM, and so that nothing that happens to it can harm the build. */
#ifndef UW_CC_LINK_CHECK_H
#define UW_CC_LINK_CHECK_H

#include "trace.h"
#include "wrapper.h"

/* Checks the program that lies at `image` and will be known as `output`.
 * Returns the status that the link is to have. */
int uw_check_link(uw_wrapper *wrapper, const char *image, const char *output,
                  const uw_trace *trace);

#endif
