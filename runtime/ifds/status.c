/* What each status means. */
#include "ifds/ifds.h"

const char *ifds_describe(ifds_status status) {
  switch (status) {
  case IFDS_OK:
    return "no error";
  case IFDS_OUT_OF_MEMORY:
    return "out of memory";
  case IFDS_TOO_LARGE:
    return "the problem is too large for this algorithm";
  case IFDS_BAD_PROCEDURE:
    return "no such procedure";
  case IFDS_BAD_NODE:
    return "no such node or point";
  case IFDS_BAD_EDGE:
    return "no such edge or invocation, or one of the wrong kind";
  case IFDS_BAD_FACT:
    return "a fact is outside its fact space";
  case IFDS_BAD_QUALIFIER:
    return "no such qualifier";
  case IFDS_BAD_VARIABLE:
    return "no such variable, or not an unbound formal of the callee";
  case IFDS_BAD_OPTION:
    return "an option is unknown, or does not suit the algorithm";
  case IFDS_CROSSES_PROCEDURES:
    return "the two ends are in different procedures";
  case IFDS_OUT_OF_SCOPE:
    return "a variable or callee is out of the procedure's scope";
  case IFDS_NO_PATH:
    return "there is no such path";
  }
  return "unknown status";
}
