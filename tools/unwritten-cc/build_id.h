/* The build ID is loaded with the program, and GNU ld takes it from a hash that
 * covers our section too. This gives a program the ID of a plain build. */
#ifndef UW_CC_BUILD_ID_H
#define UW_CC_BUILD_ID_H

/* Leaves alone a file whose ID is not GNU ld's default, or that has no records.
 */
void uw_restore_build_id(const char *path);

#endif
