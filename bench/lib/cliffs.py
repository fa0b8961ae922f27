"""Ordinary code of any size, on which a fixed limit in a checker would show.

Each shape is a paired case: its bugs are on the marked lines, and -DBUG=0
gives the correct twin. Where one of many parts is at fault, it is the middle
one, which a checker that keeps only the first few or the last few will lose.
"""
from collections.abc import Callable

from .cases import MARK
from .shapes import Lines, Shape


def _either(faulty: str, correct: str) -> Lines:
    yield from ("#if BUG", faulty, "#else", correct, "#endif")


def _in_twin(line: str) -> Lines:
    yield from ("#if !BUG", line, "#endif")


def _middle_differs(size: int, line: Callable[[int], str],
                    faulty: str) -> Lines:
    for i in range(size):
        yield from _either(faulty, line(i)) if i == size // 2 else [line(i)]


def _reads(size: int, prefix: str) -> Lines:
    for i in range(size):
        yield f"  sink({prefix}{i});" + f" {MARK}" * (i == size // 2)


def early_returns(size: int) -> Lines:
    yield "int look_up(int k, int *out) { int a = 0;"
    for i in range(size):
        yield (f"  if (input() == {i}) a += k; "
               f"if (a == {i + 100}) return -{i + 1};")
    yield "  *out = a; return 0; }"
    yield "int checked(int k) { int x; return look_up(k, &x) ? 0 : x; }"
    yield "int unchecked(int k) { int x;"
    yield from _either("  look_up(k, &x);", "  if (look_up(k, &x)) x = 0;")
    yield f"  return x; }} {MARK}"


def options_in_struct(size: int) -> Lines:
    yield "struct options { int forgotten;"
    yield from (f"  int has{i}, value{i};" for i in range(size))
    yield "};"
    yield "void parse(struct options *o) { int c;"
    yield from _in_twin("  o->forgotten = 0;")
    yield from (f"  o->has{i} = 0;" for i in range(size))
    yield "  while ((c = input()) != -1) switch (c) {"
    for i in range(size):
        yield f"  case {i}: o->has{i} = 1; o->value{i} = input(); break;"
    yield "  case -2: o->forgotten = 1; } }"
    yield "int main(void) { struct options o; parse(&o);"
    yield from (f"  if (o.has{i}) sink(o.value{i});" for i in range(size))
    yield f"  return o.forgotten; }} {MARK}"


def options_in_locals(size: int) -> Lines:
    yield "int main(void) { int c, forgotten;"
    yield from _in_twin("  forgotten = 0;")
    yield from (f"  int has{i} = 0, value{i};" for i in range(size))
    yield "  while ((c = input()) != -1) switch (c) {"
    for i in range(size):
        yield f"  case {i}: has{i} = 1; value{i} = input(); break;"
    yield "  case -2: forgotten = 1; }"
    yield from (f"  if (has{i}) sink(value{i});" for i in range(size))
    yield f"  return forgotten; }} {MARK}"


def many_unchecked_calls(size: int) -> Lines:
    yield from _either("#define GET(p) get(p)",
                       "#define GET(p) if (get(p)) return 1")
    yield "int main(void) {"
    for i in range(size):
        yield f"  {{ int x{i}; GET(&x{i}); sink(x{i}); }} {MARK}"
    yield "}"


def state_machine(size: int) -> Lines:
    tokens = max(size // 10, 1)
    yield "int main(void) { int c, done;"
    yield from _in_twin("  done = 0;")
    yield from (f"  int token{j}, has{j} = 0;" for j in range(tokens))
    for i in range(size):
        here, other = i % tokens, (i + 1) % tokens
        yield (f"s{i}: c = input(); if (c == 1) {{ token{here} = c; "
               f"has{here} = 1; goto s{(i * 7 + 3) % size}; }}")
        yield f"  if (c == 2) goto s{(i * 13 + 5) % size};"
        yield (f"  if (c == 3 && has{other}) sink(token{other}); "
               "if (c < 0) goto out;")
    yield "  done = 1;"
    yield f"out: return done; }} {MARK}"


def _constructor(name: str) -> Lines:
    yield "#include <stdlib.h>"
    yield "struct item { int id, weight; };"
    yield f"static struct item *{name}(int id) {{"
    yield "  struct item *item = malloc(sizeof *item); if (!item) exit(1);"
    yield from _in_twin("  item->weight = 0;")
    yield "  item->id = id; return item; }"


def constructor_callers(size: int) -> Lines:
    """One caller reads the member that the constructor forgets."""
    yield from _constructor("create")
    for i in range(size):
        member, mark = ("weight", f" {MARK}") if i == size // 2 else ("id", "")
        yield (f"void user{i}(void) {{ struct item *item = create({i}); "
               f"sink(item->{member}); free(item); }}{mark}")


def _reads_if_told(name: str) -> Lines:
    yield f"static void {name}(int mode) {{ int x; if (mode > 0) x = input();"
    yield f"  sink(x); }} {MARK}"


def mode_callers(size: int) -> Lines:
    """One caller passes the mode that skips the write."""
    yield from _reads_if_told("act")
    yield from _middle_differs(
        size, lambda i: f"void user{i}(void) {{ act({i + 1}); }}",
        f"void user{size // 2}(void) {{ act(0); }}")


def constructor_wrappers(size: int) -> Lines:
    yield from _constructor("f0")
    for i in range(size):
        yield f"static struct item *f{i + 1}(int id) {{ return f{i}(id); }}"
    yield f"int main(void) {{ struct item *item = f{size}(1); sink(item->id);"
    yield f"  sink(item->weight); free(item); }} {MARK}"


def mode_wrappers(size: int) -> Lines:
    yield from _reads_if_told("f0")
    for i in range(size):
        yield f"static void f{i + 1}(int mode) {{ f{i}(mode); }}"
    yield f"int main(void) {{ f{size}(!BUG); }}"


def _hands_on(call: str) -> Lines:
    yield "int main(void) { int x;"
    yield from _either("  get(&x);", "  if (get(&x)) return 1;")
    yield f"  {call}; }}"


def reader_wrappers(size: int) -> Lines:
    yield f"static void f0(const int *p) {{ sink(*p); }} {MARK}"
    for i in range(size):
        yield f"static void f{i + 1}(const int *p) {{ f{i}(p); }}"
    yield from _hands_on(f"f{size}(&x)")


def writer_wrappers(size: int) -> Lines:
    """One wrapper turns a failure into success."""
    yield "static int f0(int *out) { return get(out); }"
    middle = size // 2
    yield from _middle_differs(
        size, lambda i: f"static int f{i + 1}(int *p) {{ return f{i}(p); }}",
        f"static int f{middle + 1}(int *p) {{ f{middle}(p); return 0; }}")
    yield f"int main(void) {{ int x; if (f{size}(&x)) return 1;"
    yield f"  sink(x); }} {MARK}"


def heap_members(size: int) -> Lines:
    yield "#include <stdlib.h>"
    yield "struct wide {"
    yield from (f"  int m{i};" for i in range(size))
    yield "};"
    yield "static struct wide *create(void) {"
    yield "  struct wide *w = malloc(sizeof *w); if (!w) return NULL;"
    yield from _middle_differs(size, lambda i: f"  w->m{i} = input();", "")
    yield "  return w; }"
    yield "static void show(const struct wide *w) {"
    yield from _reads(size, "w->m")
    yield "}"
    yield "int main(void) { struct wide *w = create(); if (w) show(w);"
    yield "  free(w); }"


def guarding_flags(size: int) -> Lines:
    """One value is read under its neighbour's flag."""
    yield "int main(void) {"
    for i in range(size + 1):
        yield (f"  int x{i}, has{i} = 0; "
               f"if (input()) {{ x{i} = input(); has{i} = 1; }}")
    middle = size // 2
    yield from _middle_differs(
        size, lambda i: f"  if (has{i}) sink(x{i});",
        f"  if (has{middle + 1}) sink(x{middle}); {MARK}")
    yield "}"


def error_returns(size: int) -> Lines:
    """One way out forgets to set the status."""
    yield "static int load(int *out) { int status = 0;"
    yield from _middle_differs(
        size,
        lambda i: f"  if (input() == 1) {{ status = -{i + 1}; goto out; }}",
        "  if (input() == 2) goto out;")
    yield "  *out = input();"
    yield "out: return status; }"
    yield "int main(void) { int x; if (load(&x) < 0) return 1;"
    yield f"  sink(x); }} {MARK}"


def handler_table(size: int) -> Lines:
    """One handler claims success on a path that writes nothing."""
    def handler(i: int, early: int = -1) -> str:
        return (f"static int h{i}(int *out) {{ if (input()) return {early}; "
                f"*out = {i}; return 0; }}")
    yield from _middle_differs(size, handler, handler(size // 2, early=0))
    yield "static int (*const handlers[])(int *) = {"
    yield from (f"  h{i}," for i in range(size))
    yield "};"
    yield "int main(void) { int x; unsigned k = input();"
    yield f"  if (k >= {size} || handlers[k](&x)) return 1;"
    yield f"  sink(x); }} {MARK}"


def constant_table(size: int) -> Lines:
    """One entry has no width, and only entries with a width are read in."""
    yield "static const struct { int code, width; } formats[] = {"
    yield from _middle_differs(size, lambda i: f"  {{{i}, {i + 1}}},",
                               f"  {{{size // 2}, 0}},")
    yield "};"
    yield "int main(void) { int x; unsigned k = input();"
    yield f"  if (k >= {size}) return 1;"
    yield "  if (formats[k].width > 0) x = input();"
    yield f"  sink(x); }} {MARK}"


def _statuses(size: int, step: str, slip: str, failed: str) -> Lines:
    """Gathers each call's result in `status`, but for one that slips."""
    yield "int main(void) { int status = 0;"
    yield from (f"  int x{i};" for i in range(size))
    yield from _middle_differs(size, lambda i: step.format(f"get(&x{i})"),
                               slip.format(f"get(&x{size // 2})"))
    yield f"  if ({failed}) return 1;"
    yield from _reads(size, "x")
    yield "}"


def statuses_tested(size: int) -> Lines:
    return _statuses(size, "  if (!status) status = {};",
                     "  if (!status) {};", "status")


def statuses_ored(size: int) -> Lines:
    return _statuses(size, "  status |= {};", "  {};", "status")


def failures_counted(size: int) -> Lines:
    return _statuses(size, "  if ({}) status++;", "  {};", "status > 0")


def successes_counted(size: int) -> Lines:
    return _statuses(size, "  status += {} == 0;", "  {}; status++;",
                     f"status != {size}")


def deep_recursion(size: int) -> Lines:
    """The program stays small; the read is `size` recursive calls deep."""
    yield "static void descend(const int *p, int depth) {"
    yield f"  if (depth < {size}) {{ descend(p, depth + 1); return; }}"
    yield f"  sink(*p); }} {MARK}"
    yield from _hands_on("descend(&x, 0)")


# Each with the smaller of the two sizes at which tools/bench times it, or
# None if its text does not grow. Much smaller ones fit in memory that start-up
# has left over, which inflates the ratio.
CLIFFS: dict[Shape, int | None] = {
    early_returns: 1000, options_in_struct: 600, options_in_locals: 800,
    many_unchecked_calls: 1000, state_machine: 400, constructor_callers: 600,
    mode_callers: 2000, constructor_wrappers: 1200, mode_wrappers: 1200,
    reader_wrappers: 1200, writer_wrappers: 1200, heap_members: 1600,
    guarding_flags: 800, error_returns: 1600, handler_table: 800,
    constant_table: 16000, statuses_tested: 1200, statuses_ored: 1600,
    failures_counted: 1200, successes_counted: 1600, deep_recursion: None,
}
