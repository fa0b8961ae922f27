/* The wording of a warning, and of each kind of note. */
#ifndef UW_CHECKER_NOTES_H
#define UW_CHECKER_NOTES_H

#include "checker/draft.h"
#include "checker/world.h"

/* A function on a witness. */
typedef struct uw_scene {
  const uw_outline *outline;
  const uw_track *track;
  uint32_t depth;
} uw_scene;

typedef struct uw_story {
  uw_arena *arena;
  UW_VECTOR(uw_note) notes;
  UW_VECTOR(uw_phrase) phrases; /* the warning's, and then the notes' */
  int64_t bit_size;             /* of what is read */
  const uw_library *library;
  const char *variable; /* the origin, if it is one of the first function */
} uw_story;

uw_location uw_location_of(const uw_scene *scene, uint32_t inst);

/* Adds the warning for a read of the bits from `bit` past an event's pointer,
 * up to `most` of them. Returns the instruction to blame. */
uint32_t uw_tell_read(uw_story *story, const uw_scene *scene,
                      const uw_event *event, int64_t bit, int64_t most,
                      uw_level level);

void uw_tell_origin(uw_story *story, const uw_scene *scene, uint32_t inst);
void uw_tell_call(uw_story *story, const uw_scene *scene, const uw_event *event,
                  bool returns);

/* `result` is the number that is returned, or NULL. With `skips`, the note says
 * that `bit` of the subject is not written. */
void uw_tell_return(uw_story *story, const uw_scene *scene, uint32_t inst,
                    const int64_t *result, bool skips, int64_t bit);
void uw_tell_failure(uw_story *story, const uw_scene *scene, uint32_t inst);
void uw_tell_doubt(uw_story *story, const uw_scene *scene, uint32_t inst,
                   uw_doubt doubt);
void uw_tell(uw_story *story, const uw_scene *scene, uw_note_kind kind,
             uint32_t inst, const char *text);
void uw_tell_phrase(uw_story *story, const uw_scene *scene, uw_note_kind kind,
                    uint32_t inst, uw_phrase phrase);

/* Makes the warning name the object that was told, and the function that has
 * it. */
void uw_tell_owner(uw_story *story, const uw_scene *owner);

uw_spelling uw_request(const uw_scene *scene, int what, uint32_t source,
                       uint32_t index);

#endif
