/* `unwritten lsp`: one thread waits for the editor and for one worker. An edit
 * ends the check that is under way, and starts another. Opening or saving a
 * file lets it finish first. */
#include "board.h"
#include "support/try.h"
#include "worker.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

/* An edit that comes during a check shows that the user is typing, so the next
 * check waits for a pause. */
enum { PAUSE_MILLISECONDS = 150, CHUNK = 1 << 16 };

typedef struct server {
  const uw_command_line *line;
  uw_session session;
  uw_board board;
  uw_checker_process worker;
  bool is_typing;
} server;

static void hear_editor(server *s) {
  char bytes[CHUNK];
  ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
  if (count > 0)
    uw_session_take(&s->session, bytes, (size_t)count);
  else if (count == 0 || (errno != EINTR && errno != EAGAIN))
    s->session.ended = true;
  if (!s->session.outdated && s->session.state != UW_SHUT_DOWN)
    return;
  s->is_typing |= s->worker.id != 0;
  s->session.outdated = false;
  uw_worker_stop(&s->worker, true);
}

static void hear_worker(server *s) {
  json_t *result = uw_worker_read(&s->worker);
  if (!result)
    return;
  uw_board_post(&s->board, result);
  uw_worker_stop(&s->worker, false);
}

static void start_check(server *s) {
  uw_error error;
  s->is_typing = false;
  if (!uw_worker_start(&s->worker, s->line, &s->session,
                       uw_board_next(&s->board), &error))
    uw_board_post(&s->board, json_pack("{ss}", "error", error.message));
}

/* The editor goes first, so that no outdated result is published. */
static bool serve(server *s) {
  while (!s->session.ended) {
    if (s->session.changed && !s->worker.id) {
      s->session.changed = false;
      uw_board_review(&s->board);
    }
    struct pollfd events[] = {
        {.fd = STDIN_FILENO, .events = POLLIN},
        {.fd = s->worker.id ? s->worker.output : -1, .events = POLLIN}};
    bool has_work = !s->worker.id && s->session.state == UW_RUNNING &&
                    uw_board_next(&s->board);
    int patience = s->is_typing ? PAUSE_MILLISECONDS : 0;
    if (poll(events, UW_COUNT(events), has_work ? patience : -1) == 0)
      start_check(s);
    else if (events[0].revents)
      hear_editor(s);
    else if (events[1].revents)
      hear_worker(s);
    uw_arena_reset(&s->session.scratch);
  }
  return true;
}

static bool try_to_serve(server *s, uw_error *error) {
  return UW_TRY(&s->session.scratch, error, serve(s));
}

uw_status uw_lsp_command(const uw_command_line *line, uw_error *error) {
  if (line->inputs.count) {
    uw_fail(error, "lsp takes no input: the editor names the files");
    return UW_STATUS_FAILED;
  }
  signal(SIGPIPE, SIG_IGN);
  server s = {.line = line};
  uw_session_begin(&s.session, STDOUT_FILENO);
  const char *database = line->options.database;
  uw_arena names = {0};
  uw_board_begin(&s.board, &s.session,
                 database ? uw_path_absolute(&names, NULL, database) : NULL);
  bool served = try_to_serve(&s, error);
  bool in_order = s.session.state == UW_SHUT_DOWN;
  uw_worker_stop(&s.worker, true);
  uw_board_end(&s.board);
  uw_session_end(&s.session);
  uw_arena_free(&names);
  if (!served)
    return UW_STATUS_FAILED;
  /* The protocol asks for 1 if the editor has not said `shutdown`. */
  return in_order ? UW_STATUS_CLEAN : UW_STATUS_FINDINGS;
}
