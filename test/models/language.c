// What each construct of version 2 means to the checker.
// RUN: %marked %s --models %S/Inputs/version-2.models
#include <errno.h>
#include <stddef.h>
#include <sys/uio.h>

struct point {
  int x, y;
};
struct shape {
  char kind;
  struct point corner;
};
struct buffer {
  char *data;
  size_t length;
};

void measure(struct point *), place(struct shape *), draw(struct shape *);
void plot(struct point *, int), clear(struct point *, int), label(void *);
void fill(struct buffer *), flush(struct buffer *), gather(struct iovec *, int);
void run(char **), name(char *, const char *), query(void *, int *);
void transfer(int *, int, int), control(unsigned, ...), wake(int *);
void stamp(const char *, int *), parse(char *, char **), say(const char *, ...);
int start(int *), fetch(int *), failed(void), option(const char *, int *);
int unpack(void *, const char *, ...);
const char *translate(const char *);
void *duplicate(const void *, size_t);
void use(int);

void whole_type(void) {
  struct {
    struct point at;
    int next;
  } s;
  measure(&s.at);
  use(s.at.y);
  use(s.next); // uninit
}

void members(void) {
  struct shape set, unset;
  set.corner.x = 1;
  place(&set);
  use(set.corner.y);
  label(&set);   // uninit
  place(&unset); // uninit
}

void members_but_no_padding(void) {
  struct shape full, partial;
  full.kind = partial.kind = 1;
  full.corner.x = full.corner.y = partial.corner.x = 1;
  draw(&full);
  draw(&partial); // uninit
}

void records(void) {
  struct point points[3], cleared[2];
  points[0].x = 0;
  points[1].x = points[1].y = points[2].x = 1;
  plot(points, 2);
  plot(points, 3); // uninit
  clear(cleared, 2);
  use(cleared[1].x);
  use(cleared[1].y); // uninit
}

void behind_a_member(void) {
  char filled[4], half[4];
  struct buffer in = {filled, 4}, out = {half, 2};
  fill(&in);
  use(filled[3]);
  half[0] = half[1] = 1;
  flush(&out);
  out.length = 4;
  flush(&out); // uninit
}

void vectors(void) {
  int set = 1, unset;
  struct iovec parts[] = {{&set, sizeof set}, {&unset, sizeof unset}};
  gather(parts, 1);
  gather(parts, 2); // uninit
}

void lists(char *word) {
  char *ended[4], *open[4];
  ended[0] = open[0] = word;
  ended[1] = NULL;
  run(ended);
  run(open); // uninit
}

void tails(const char *text) {
  struct {
    char text[16];
  } entry;
  struct iovec part = {&entry, sizeof entry};
  name(entry.text, text);
  for (const char *at = entry.text; *at; at++)
    use(*at);
  say("%s", entry.text);
  gather(&part, 1); // uninit
}

void lengths(void) {
  struct {
    struct point at;
    int next;
  } s;
  int room = sizeof s.at, unused, unset;
  query(NULL, &unused);
  query(&s.at, &room);
  use(s.at.y);
  use(s.next);       // uninit
  query(&s, &unset); // uninit
}

void flags(int unknown) {
  int in, out, either, neither;
  transfer(&in, 1, 0); // uninit
  transfer(&out, 2, 0);
  transfer(&either, unknown, 0);
  transfer(&neither, 0, 0);
  use(out + either);
  use(neither); // uninit
}

void requests(void) {
  struct point half, other;
  half.x = 1;
  control(0x40040001, &half);
  control(0x40080001, &half); // uninit
  control(7, &other);
  use(other.y);
}

void conversions(const char *format) {
  int named, unnamed, unknown;
  stamp("%d %-Y", &named);
  stamp("%%Y", &unnamed);
  stamp(format, &unknown);
  use(named + unknown);
  use(unnamed); // uninit
}

void chances(void) {
  int woken, habit, tested;
  wake(&woken);
  use(woken); // uninit
  start(&habit);
  use(habit);
  if (start(&tested) != 1)
    use(tested); // uninit
}

void failures(void) {
  int counted, again, told, by_errno, ignored;
  if (fetch(&counted) >= 0)
    use(counted);
  if (fetch(&again) < 0 && errno == 11)
    use(again);
  fetch(&told);
  if (!failed())
    use(told);
  errno = 0;
  fetch(&by_errno);
  if (!errno)
    use(by_errno);
  fetch(&ignored);
  use(ignored); // uninit
}

void letters(void) {
  int other, letter;
  if (option("ab", &other) == 'c')
    use(other);
  if (option("ab", &letter) == 'b')
    use(letter); // uninit
}

void pointers_inside(void) {
  char text[4], *end;
  text[0] = 0;
  parse(text, &end);
  end[1] = 1;
  use(text[1]);
}

void formats(int width) {
  char translated[4], none[4], some[4];
  int needed, optional;
  say(translate("%s"), translated); // uninit
  say("%.*s", 0, none);
  say("%.*s", width, some); // uninit
  if (!unpack(NULL, "i|i", &needed, &optional))
    return;
  use(needed);
  use(optional); // uninit
}

void copies(void) {
  struct point half;
  half.x = 1;
  struct point *copy = duplicate(&half, sizeof half);
  use(copy->x);
  use(copy->y); // uninit
}
