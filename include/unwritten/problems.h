/* The classical data-flow problems over C programs, solved by libifds.
 *
 * Everything here takes a program of modules as they were lowered, not
 * promoted: facts are about source variables, and promotion removes those.
 * docs/problems.md defines the problems and their output. */
#ifndef UNWRITTEN_PROBLEMS_H
#define UNWRITTEN_PROBLEMS_H

#include "unwritten/check.h"

#include <stdio.h>

/* The problems' names, as in "live-variables"; NULL past the last one. */
const char *uw_problem_name(size_t index);

/* Solves the named problem by tabulation, and prints its facts by source line
 * as text. This is opt's print<unwritten-NAME>. */
bool uw_print_problem(const uw_program *program, const uw_library *library,
                      const char *name, FILE *out, uw_error *error);

/* Adds a maybe finding for each read that the naive all-paths algorithm calls
 * uninitialized and tabulation does not, unless `findings` has one there
 * already. Its notes show the call and the return that do not match. The list
 * stays in order. */
bool uw_add_naive_findings(const uw_program *program, const uw_library *library,
                           uw_findings *findings, uw_error *error);

#endif
