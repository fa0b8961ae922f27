/* The base protocol: a stream of bytes, cut into messages by their headers.
 *
 * What comes out does not depend on how the bytes arrive. After a fault,
 * reading goes on at the next Content-Length. */
#ifndef UW_LSP_FRAMES_H
#define UW_LSP_FRAMES_H

#include "support/file.h"

#include <stdint.h>

enum { UW_MESSAGE_MIB = 64 };

/* All zeros to start with. */
typedef struct uw_frames {
  char *data;
  size_t start, end, capacity; /* the bytes that are not yet taken */
  enum { UW_IN_HEADER, UW_IN_BODY, UW_SKIPPING, UW_LOST } state;
  bool has_length;
  uint64_t length; /* of the body, or what is left to skip of it */
} uw_frames;

typedef enum uw_frame { UW_NO_FRAME, UW_GOOD_FRAME, UW_BAD_FRAME } uw_frame;

/* False if memory runs out. Take all the frames before adding more. */
bool uw_frames_add(uw_frames *frames, const void *bytes, size_t size);

/* The `body` has no NUL after it, and lasts until the next addition. */
uw_frame uw_frames_next(uw_frames *frames, uw_bytes *body, uw_error *error);

void uw_frames_free(uw_frames *frames);

#endif
