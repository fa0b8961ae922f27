/* The language server's reader and its answers. Nothing is checked. */
#include "common/fuzz.h"

#include "lsp/session.h"

#include <string.h>

static const char greeting[] =
    "Content-Length: 30\r\n\r\n{\"id\":0,\"method\":\"initialize\"}";

/* All that a session says to the input, when that comes `step` bytes a time. */
static uw_bytes converse(uw_arena *arena, const uint8_t *data, size_t size,
                         size_t step) {
  input_file output = open_input(data, 0);
  uw_session session;
  uw_session_begin(&session, output.descriptor);
  uw_session_take(&session, greeting, strlen(greeting));
  REQUIRE(session.state == UW_RUNNING);
  for (size_t at = 0; at < size; at += step)
    uw_session_take(&session, data + at, size - at < step ? size - at : step);
  uw_session_end(&session);
  uw_bytes said;
  uw_error error;
  REQUIRE(uw_read_file(arena, output.path, SIZE_MAX / 4, &said, &error));
  close(output.descriptor);
  return said;
}

static void require_messages(uw_bytes said) {
  uw_frames frames = {0};
  uw_bytes body;
  uw_error error;
  REQUIRE(uw_frames_add(&frames, said.data, said.size));
  while (frames.start < frames.end) {
    REQUIRE(uw_frames_next(&frames, &body, &error) == UW_GOOD_FRAME);
    REQUIRE(body.size > 2 && body.data[0] == '{');
  }
  uw_frames_free(&frames);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  uw_arena arena = {0};
  uw_bytes whole = converse(&arena, data, size, size + 1);
  uw_bytes pieces = converse(&arena, data, size, size % 13 + 1);
  REQUIRE(strcmp(whole.data, pieces.data) == 0);
  require_messages(whole);
  uw_arena_free(&arena);
  return 0;
}
