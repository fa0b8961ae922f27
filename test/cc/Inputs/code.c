/* Constructs for which debug information leaves traces in the IR. */
struct pair {
  long first, second, more[4];
};
enum { SCALE = 3 };
static const char name[] = "code";
int counter;

static inline int triple(int number) { return SCALE * number; }

struct pair make(int count) {
  int sizes[count];
  for (int i = 0; i < count; i++)
    sizes[i] = triple(i) + counter++;
  struct pair made = {sizes[count / 2], name[count % 4]};
  if (count > 9)
    goto done;
  made.second++;
done:
  return made;
}

int unset(void) {
  struct pair half;
  half.first = 1;
  return half.second > 0;
}
