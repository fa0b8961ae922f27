void lock(int *), unlock(int *), work(void);

static void release(int *mutex) { unlock(mutex); }

int main(void) {
  int mutex;
  lock(&mutex);
  work();
  release(&mutex);
  work();
}
