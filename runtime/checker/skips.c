#include "checker/skips.h"

bool uw_call_skips_write(const uw_track *track, const uw_step *step) {
  const uw_event *event = step->kind == UW_STEP_CALL && step->detail != UW_NONE
                              ? &track->events.items[step->detail]
                              : NULL;
  return event && event->kind == UW_EVENT_CALL &&
         step->inner->question.kind == UW_ASK_EXIT;
}
