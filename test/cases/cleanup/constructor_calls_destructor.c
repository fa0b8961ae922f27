/* A constructor that fails halfway hands its object to the destructor. */
#include "case.h"
#include <stdlib.h>

struct session {
  char *name;
  char *buffer;
};

static void session_free(struct session *session) {
  free(session->name);
  free(session->buffer); // uninit
  free(session);
}

static struct session *session_new(int name_length) {
  struct session *session = malloc(sizeof *session);
  if (!session)
    return NULL;
#if !BUG
  session->buffer = NULL;
#endif
  session->name = name_length > 0 ? malloc(name_length) : NULL;
  if (!session->name) {
    session_free(session); // uninit
    return NULL;
  }
  session->buffer = malloc(128);
  return session;
}

int main(void) {
  struct session *session = session_new(input());
  if (session)
    session_free(session);
  return 0;
}
