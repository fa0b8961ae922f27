"""Programs that grow in one direction, to show how the checker's cost scales.

Each is mostly correct code that takes some reasoning to clear, with a real
bug on each line marked `// uninit`, so that giving up cannot pass for speed.
"""
from collections.abc import Callable, Iterator

from .cases import MARK, marked_lines
from .checkers import Finding

Lines = Iterator[str]

_PRELUDE = """\
#ifndef BUG
#define BUG 1
#endif
int input(void);
void sink(long value);
static int get(int *out) { if (input()) return -1; *out = 1; return 0; }
"""


def many_functions(size: int) -> Lines:
    for i in range(size):
        yield f"void f{i}(void) {{ int x; if (get(&x) == 0) sink(x); }}"
    yield f"int main(void) {{ int x; get(&x); sink(x); }} {MARK}"


def huge_function(size: int) -> Lines:
    yield "int main(void) { int x, last, total = 0; get(&last);"
    for i in range(size):
        yield f"  if (get(&x) == 0) total += x; else sink(total + {i});"
    yield f"  sink(last); }} {MARK}"


def _two_callers(callee: str) -> Lines:
    yield f"void checked(void) {{ int x; if ({callee}(&x) == 0) sink(x); }}"
    yield f"int main(void) {{ int x; {callee}(&x); sink(x); }} {MARK}"


def deep_calls(size: int) -> Lines:
    yield "static int f0(int *out) { return get(out); }"
    for i in range(1, size):
        yield (f"static int f{i}(int *out) {{ int status = f{i - 1}(out); "
               f"if (status) return status; sink({i}); return 0; }}")
    yield from _two_callers(f"f{size - 1}")


def calls_into_chain(size: int) -> Lines:
    yield "static int f0(int *out) { return get(out); }"
    for i in range(size):
        yield f"static int f{i + 1}(int *out) {{ return f{i}(out); }}"
    for i in range(size):
        yield f"void user{i}(void) {{ int x; if (!f{size}(&x)) sink(x); }}"
    yield from _two_callers(f"f{size}")


def scalar_findings(size: int) -> Lines:
    yield "int main(void) {"
    for i in range(size):
        yield f"  int x{i}; if (input()) x{i} = {i}; sink(x{i}); {MARK}"
    yield "}"


def recursive_cycle(size: int) -> Lines:
    for i in range(size):
        yield f"static int f{i}(int *out);"
    for i in range(size):
        yield (f"static int f{i}(int *out) {{ if (input()) return get(out); "
               f"return f{(i + 1) % size}(out); }}")
    yield from _two_callers("f0")


def many_locals(size: int) -> Lines:
    yield "int main(void) { int last; get(&last);"
    for i in range(size):
        yield f"  int x{i}; if (get(&x{i})) return 1;"
    for i in range(size):
        yield f"  sink(x{i});"
    yield f"  sink(last); }} {MARK}"


def many_fields(size: int) -> Lines:
    yield "struct wide {"
    yield from (f"  int m{i};" for i in range(size))
    yield "  int last; };"
    yield "static void fill(struct wide *w) {"
    yield from (f"  w->m{i} = input();" for i in range(size))
    yield "}"
    yield "static void show(const struct wide *w) {"
    yield from (f"  sink(w->m{i});" for i in range(size))
    yield f"  sink(w->last); }} {MARK}"
    yield "int main(void) { struct wide a, b; fill(&a); b = a; show(&b); }"


def huge_switch(size: int) -> Lines:
    yield "int main(void) { int x, last, set = 1; switch (input()) {"
    for i in range(size):
        yield f"  case {i}: x = input(); last = {i}; break;"
    yield "  default: set = 0; }"
    yield "  if (set) sink(x);"
    yield f"  sink(last); }} {MARK}"


def correlated_flags(size: int) -> Lines:
    yield "int main(void) { int last; if (input()) last = 1;"
    for i in range(size):
        yield f"  int x{i}, c{i} = input(); if (c{i}) x{i} = input();"
    for i in range(size):
        yield f"  if (c{i}) sink(x{i});"
    yield f"  sink(last); }} {MARK}"


def local_array(size: int) -> Lines:
    yield f"int main(void) {{ char bytes[{size}];"
    yield f"  for (long i = 0; i < {size // 2}; i++) bytes[i] = 1;"
    yield "  sink(bytes[1]);"
    yield f"  sink(bytes[{size - 1}]); }} {MARK}"


Shape = Callable[[int], Lines]

# Each with the smaller of the two sizes at which it is measured.
SHAPES: dict[Shape, int] = {
    many_functions: 2000, huge_function: 1000, deep_calls: 1000,
    recursive_cycle: 1000, many_locals: 1000, many_fields: 2000,
    huge_switch: 4000, correlated_flags: 1000, calls_into_chain: 500,
    scalar_findings: 1000,
}


def source(shape: Shape, size: int) -> str:
    return _PRELUDE + "\n".join(shape(size)) + "\n"


def mismatch(text: str, findings: list[Finding]) -> str:
    """How the findings differ from the text's marks; empty if they do not."""
    marked, warned = marked_lines(text), {finding.line for finding in findings}
    missed, alarms = len(marked - warned), len(warned - marked)
    return ", ".join([f"{missed} of {len(marked)} bugs missed"] * bool(missed)
                     + [f"{alarms} false alarms"] * bool(alarms))
