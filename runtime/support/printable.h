/* File names and file contents must not reach a terminal as control codes. */
#ifndef UW_SUPPORT_PRINTABLE_H
#define UW_SUPPORT_PRINTABLE_H

/* Replaces each byte of a control code by '?'. Returns `text`. */
char *uw_make_printable(char *text);

#endif
