/* A producer in another file returns how many array entries it has filled. */
#include "case.h"
#include "queue.h"

int main(void) {
  struct event events[4];
  queue_post(input());
  int count = queue_drain(events, 4);
  if (count < 0)
    return 1;
#if BUG
  for (int i = 0; i <= count && i < 4; i++)
#else
  for (int i = 0; i < count; i++)
#endif
    sink(events[i].code); // uninit
  return 0;
}
