/* Answers a question, and first those that it needs answered. */
#ifndef UW_CHECKER_ASK_H
#define UW_CHECKER_ASK_H

#include "checker/world.h"

/* The question has no formula. */
const uw_answer *uw_ask(uw_worker *worker, uw_question question);

#endif
