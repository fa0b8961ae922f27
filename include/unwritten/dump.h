/* The program model as text, for tests and for debugging.
 *
 *   %3   an instruction's result    $x, $2   a local, by name or number
 *   #0   a parameter                @f+8     an address
 *   b1   a block                    ?        an unknown value
 *
 * An operation's width in bits follows a dot, and its position a semicolon. */
#ifndef UNWRITTEN_DUMP_H
#define UNWRITTEN_DUMP_H

#include "unwritten/module.h"

#include <stdio.h>

void uw_dump_function(const uw_module *module, const uw_function *function,
                      FILE *out);
void uw_dump_module(const uw_module *module, FILE *out);

#endif
