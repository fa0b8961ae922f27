/* The programs of the open documents, the latest result for each, and what the
 * editor has been told of them. */
#ifndef UW_LSP_BOARD_H
#define UW_LSP_BOARD_H

#include "session.h"

typedef struct uw_board {
  uw_session *session;
  const char *database; /* that the user has named for all files, or NULL */
  json_t *results;      /* by program, as from uw_examine */
  json_t *due;          /* the programs that are to be checked, in order */
  json_t *published;    /* by URI: its diagnostics, unless it has none */
} uw_board;

void uw_board_begin(uw_board *board, uw_session *session, const char *database);

/* After a change: makes every program due, and first those with edits. Forgets
 * those that have no open document. */
void uw_board_review(uw_board *board);

/* The program to check next, or NULL. */
const char *uw_board_next(const uw_board *board);

/* Takes over the result for that program, and publishes what is new in it. */
void uw_board_post(uw_board *board, json_t *result);

void uw_board_end(uw_board *board);

#endif
