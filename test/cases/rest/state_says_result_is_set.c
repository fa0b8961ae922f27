/* A state says when the result is there. One transition forgets the result. */
#include "case.h"
#include <stdlib.h>

enum { NEW, RUNNING, DONE };
struct job {
  int state, result;
};
static struct job *jobs[2];

static void submit(int slot) {
  struct job *job = malloc(sizeof *job);
  if (!job)
    abort();
  job->state = NEW;
  jobs[slot] = job;
}

static void step(struct job *job) {
  switch (job->state) {
  case NEW:
    job->state = RUNNING;
    break;
  case RUNNING:
#if !BUG
    job->result = input();
#endif
    job->state = DONE;
    break;
  default:
    sink(job->result); // uninit
  }
}

int main(void) {
  submit(0);
  submit(1);
  for (int i = 0; i < 8; i++)
    step(jobs[i % 2]);
  return 0;
}
