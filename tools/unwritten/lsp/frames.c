#include "frames.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_HEADER = 1024, MOST_DIGITS = 18 };

static const char length_field[] = "Content-Length:";
enum { FIELD_SIZE = sizeof length_field - 1 };

bool uw_frames_add(uw_frames *frames, const void *bytes, size_t size) {
  if (!size)
    return true;
  size_t kept = frames->end - frames->start;
  if (frames->start)
    memmove(frames->data, frames->data + frames->start, kept);
  frames->start = 0;
  frames->end = kept;
  if (kept + size > frames->capacity) {
    char *grown = realloc(frames->data, 2 * (kept + size));
    if (!grown)
      return false;
    frames->data = grown;
    frames->capacity = 2 * (kept + size);
  }
  memcpy(frames->data + kept, bytes, size);
  frames->end += size;
  return true;
}

static bool find_way(uw_frames *frames) {
  for (; frames->end - frames->start >= FIELD_SIZE; frames->start++)
    if (!strncasecmp(frames->data + frames->start, length_field, FIELD_SIZE)) {
      frames->state = UW_IN_HEADER;
      return true;
    }
  return false;
}

static bool skip_body(uw_frames *frames) {
  size_t left = frames->end - frames->start;
  size_t step = left < frames->length ? left : (size_t)frames->length;
  frames->start += step;
  frames->length -= step;
  if (!frames->length)
    frames->state = UW_IN_HEADER;
  return !frames->length;
}

/* These return what is wrong, or NULL. */

static const char *take_length(uw_frames *frames, const char *value) {
  value += strspn(value, " \t");
  size_t digits = strspn(value, "0123456789");
  if (!digits || digits > MOST_DIGITS ||
      value[digits + strspn(value + digits, " \t")])
    return "its Content-Length is not a number of bytes";
  frames->length = strtoull(value, NULL, 10);
  frames->has_length = true;
  return NULL;
}

static const char *take_line(uw_frames *frames, const char *line) {
  if (!*line) {
    frames->state = UW_IN_BODY;
    return frames->has_length ? NULL : "it has no Content-Length";
  }
  if (!strncasecmp(line, length_field, FIELD_SIZE))
    return take_length(frames, line + FIELD_SIZE);
  size_t name = strcspn(line, ": \t\"{}");
  if (!name || line[name] != ':' || strcasestr(line, length_field))
    return "its header has a line that is no field";
  return NULL;
}

/* Reads one line of a header. UW_GOOD_FRAME means that it has done so. */
static uw_frame read_header(uw_frames *frames, uw_error *error) {
  size_t left = frames->end - frames->start;
  const char *at = frames->data + frames->start;
  const char *end =
      memchr(at, '\n', left < LONGEST_HEADER ? left : LONGEST_HEADER);
  if (!end && left < LONGEST_HEADER)
    return UW_NO_FRAME;
  char line[LONGEST_HEADER] = {0};
  if (end)
    memcpy(line, at, (size_t)(end - at) - (end > at && end[-1] == '\r'));
  const char *fault =
      end ? take_line(frames, line) : "its header has a line that is too long";
  frames->start += fault ? 1 : (size_t)(end - at) + 1;
  if (!fault)
    return UW_GOOD_FRAME;
  frames->state = UW_LOST;
  frames->has_length = false;
  uw_fail(error, "a message is malformed: %s", fault);
  return UW_BAD_FRAME;
}

static uw_frame read_body(uw_frames *frames, uw_bytes *body, uw_error *error) {
  frames->has_length = false;
  if (frames->length > UW_MIB(UW_MESSAGE_MIB)) {
    frames->state = UW_SKIPPING;
    uw_fail(error, "a message is over the limit of %d MiB", UW_MESSAGE_MIB);
    return UW_BAD_FRAME;
  }
  if (frames->end - frames->start < frames->length)
    return UW_NO_FRAME;
  *body = (uw_bytes){frames->data + frames->start, (size_t)frames->length};
  frames->start += body->size;
  frames->state = UW_IN_HEADER;
  return UW_GOOD_FRAME;
}

uw_frame uw_frames_next(uw_frames *frames, uw_bytes *body, uw_error *error) {
  if (!frames->data || (frames->state == UW_LOST && !find_way(frames)) ||
      (frames->state == UW_SKIPPING && !skip_body(frames)))
    return UW_NO_FRAME;
  while (frames->state == UW_IN_HEADER) {
    uw_frame outcome = read_header(frames, error);
    if (outcome != UW_GOOD_FRAME)
      return outcome;
  }
  return read_body(frames, body, error);
}

void uw_frames_free(uw_frames *frames) {
  free(frames->data);
  *frames = (uw_frames){0};
}
