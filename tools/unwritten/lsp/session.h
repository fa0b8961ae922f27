/* The conversation with an editor: its requests, and the documents that it has
 * open. Nothing here checks anything. */
#ifndef UW_LSP_SESSION_H
#define UW_LSP_SESSION_H

#include "frames.h"
#include "text.h"

typedef struct uw_session {
  uw_arena scratch; /* for one message */
  uw_frames frames;
  int output;
  enum { UW_NEW, UW_RUNNING, UW_SHUT_DOWN } state;
  bool ended; /* by `exit`, or since the editor is gone */
  uw_encoding encoding;
  bool can_watch; /* the editor can tell of files that change on disk */
  /* By real path, objects with "uri", "version" and "text". "edited" is set
   * with each change, for the server to clear. The server may add more. */
  json_t *documents;
  /* For the server to clear. Some file may have changed; and a buffer has, so
   * that a check which is under way is of no use. */
  bool changed, outdated;
} uw_session;

void uw_session_begin(uw_session *session, int output);

/* Takes bytes from the editor, and answers the messages that they complete. */
void uw_session_take(uw_session *session, const void *bytes, size_t size);

/* Takes over `parameters`. */
void uw_notify(uw_session *session, const char *method, json_t *parameters);

typedef enum uw_urgency { UW_SHOW_ERROR, UW_LOG_WARNING } uw_urgency;
void uw_tell_user(uw_session *session, uw_urgency urgency, const char *text);

void uw_session_end(uw_session *session);

#endif
