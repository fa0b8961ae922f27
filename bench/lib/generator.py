"""Writes small random C programs with calls, pointers, structs and flags.

A program is a few functions with the same parameters and the same locals,
under an entry point of four inputs. It always ends, and its only undefined
behaviour is to read unwritten bytes. Each load that might do so is wrapped in
READ, has a line to itself, and has its value used at once.
"""
import random
from collections.abc import Callable
from dataclasses import dataclass

PRELUDE = """\
#ifndef READ
#define READ(place) (place)
#endif
void sink(long value);
void abort(void);
void free(void *block);
void *malloc(__SIZE_TYPE__ size);
struct pair { int a, b; };
struct record { int kind; struct pair in; unsigned lo : 3, hi : 5; int v[2]; };
struct holder { int *link; };
""".splitlines()

_FIELDS = ["kind", "in.a", "in.b", "lo", "hi", "v[0]", "v[1]"]
_INTEGERS = ["x", "y", "z", "s.kind", "s.in.a", "t.in.b", "h->kind", "a[0]",
             "a[1]", "a[2]"]
_RECORDS = ["s", "t", "*h"]
_LOCALS = [
    "int x, y, z, a[3], i, j, status = 0, flag = 0, done = 0, *p = &x;",
    "struct record s, t, *h = malloc(sizeof *h);",
    "struct holder box = {&y};",
    "if (!h) abort();",
]
_PARAMETERS = "int n, int mode, int *out, struct record *r"

Lines = list[str]


@dataclass(frozen=True)
class Function:
    lines: Lines
    # Whether more than one chain of calls may reach it.
    has_many_contexts: bool


def _indent(lines: Lines) -> Lines:
    return ["  " + line for line in lines]


def _block(head: str, body: Lines) -> Lines:
    return [head + " {", *_indent(body), "}"]


def _field(record: str, name: str) -> str:
    return f"{record[1:]}->{name}" if record[0] == "*" else f"{record}.{name}"


class _Body:
    """The statements of one function, which may call the given others."""

    def __init__(self, rng: random.Random, seed: int, callees: list[str],
                 is_entry: bool) -> None:
        self._rng, self._seed, self._callees = rng, seed, callees
        self._is_entry = is_entry
        self._inputs = ["n", "mode"] + ["u", "w"] * is_entry
        self._records = _RECORDS + ["*r"] * 2 * (not is_entry)
        places = _INTEGERS + ["*p", "*box.link", "a[n % 3]", f"*shared{seed}"]
        places += [_field(record, rng.choice(_FIELDS))
                   for record in self._records]
        # Few places and few conditions make the statements bear on each other.
        self._places = rng.sample(places, 4)
        if not is_entry:
            self._places += ["*out", "*out", _field("*r", rng.choice(_FIELDS))]
        self._conditions = [self._comparison() for _ in range(3)]
        self._written: list[str] = []
        self._depth = 0
        self._counters = ["i", "j"]
        self.calls: list[str] = []

    def _comparison(self) -> str:
        name, other = self._rng.sample(self._inputs, 2)
        constant = self._rng.randrange(3)
        return self._rng.choice([
            name, f"!{name}", f"{name} == {constant}", f"{name} != {constant}",
            f"{name} > 1", f"{name} & 1", f"{name} < {other}",
            f"({name} && {other})", f"({name} || !{other})"])

    def _condition(self) -> str:
        state = ["flag", "!flag", "done", "status == 0", "status < 0",
                 f"state{self._seed}"]
        return self._rng.choice(self._conditions * 4 + state)

    def _target(self) -> str:
        self._written.append(self._rng.choice(self._places))
        return self._written[-1]

    def _source(self) -> str:
        """Mostly a place that some earlier statement may have written."""
        likely = self._written and self._rng.random() < 0.95
        places = self._written if likely else self._places
        return f"READ({self._rng.choice(places)})"

    def _write(self) -> Lines:
        return [f"{self._target()} = {self._rng.choice('012n')};"]

    def _read(self) -> Lines:
        if not self._written and self._rng.random() < 0.8:
            return self._write()
        source = self._source()
        return self._rng.choice([[f"sink({source});"],
                                 [f"if ({source} > 1) done = 1;"],
                                 [f"sink(({source} + n) * 2);"]])

    def _set_flag(self) -> Lines:
        flag = self._rng.choice(["flag", "done", f"state{self._seed}"])
        return [f"{flag} = {self._rng.choice(['0', '1', self._condition()])};"]

    def _guarded_pair(self) -> Lines:
        """A write and a read under guards that may or may not agree."""
        guard, place = self._condition(), self._target()
        later = self._rng.choice([guard, guard, "flag", self._condition()])
        return [*_block(f"if ({guard})", [f"{place} = 1;", "flag = 1;"]),
                *self.statements(0, 2),
                f"if ({later}) sink(READ({place}));"]

    def _branch(self) -> Lines:
        lines = _block(f"if ({self._condition()})", self.statements(1, 3))
        if self._rng.random() < 0.5:
            lines += _block("else", self.statements(1, 3))
        return lines

    def _switch(self) -> Lines:
        lines = []
        for label in self._rng.sample(["case 0", "case 1", "case 2",
                                       "default"], 3):
            lines += [f"{label}:", *_indent(self.statements(1, 2))]
            lines += ["  break;"] * (self._rng.random() < 0.8)
        return _block(f"switch ({self._rng.choice(self._inputs)})", lines)

    def _loop(self) -> Lines:
        i = self._counters.pop()
        bound = self._rng.choice(["2", "3", "n", "mode"])
        jump = self._rng.choice(["break", "continue"])
        body = self.statements(0, 2) + self._rng.choice([
            [f"a[{i}] = {i};"], [f"a[{i}] = {i};"], [f"sink(READ(a[{i}]));"],
            [f"if ({self._condition()}) {jump};", *self._write()]])
        self._counters.append(i)
        return _block(f"for ({i} = 0; {i} < {bound}; {i}++)", body)

    def _redirect(self) -> Lines:
        pointer = self._rng.choice(["p", "box.link"])
        return [f"{pointer} = {self._address()};"]

    def _address(self) -> str:
        whole = [place for place in self._places
                 if not place.endswith(("lo", "hi"))] or ["x"]
        self._written.append(self._rng.choice(whole))
        place = self._written[-1]
        return place[1:] if place[0] == "*" else f"&{place}"

    def _copy(self) -> Lines:
        to, source = self._rng.choices(self._records, k=2)
        size = self._rng.choice(["sizeof s", "2 * sizeof(int)"])
        return [self._rng.choice([
            f"{to} = {source};",
            f"{_field(to, 'in')} = {_field(source, 'in')};",
            f"{_field(to, 'in')} = make{self._seed}(mode);",
            f"__builtin_memmove(&{to}, &{source}, {size});",
            f"__builtin_memset(&{to}, 0, {size});"])]

    def _leave(self) -> Lines:
        code = self._rng.choice([0, -1, -1, 1])
        return [self._rng.choice([
            f"if ({self._condition()}) return {code};",
            f"if ({self._condition()}) {{ status = {code}; goto end; }}"])]

    def _call(self) -> Lines:
        if not self._callees:
            return self._write()
        names = self._rng.choices(self._callees, k=self._rng.choice([1, 1, 2]))
        self.calls += names
        callee = (names[0] if len(names) == 1 else
                  f"({self._condition()} ? {names[0]} : {names[1]})")
        n, mode = self._rng.choices(self._inputs + ["0", "1"], k=2)
        record, out = self._rng.choice(self._records), self._address()
        call = f"{callee}({n}, {mode}, {out}, &{record})"
        read = f"sink(READ({self._written[-1]}));"
        return self._rng.choice([
            [f"{call};"], [f"status = {call};"],
            [f"if ({call} == 0)", "  " + read],
            [f"status = {call};", "if (status < 0) goto end;", read]])

    def statements(self, fewest: int, most: int) -> Lines:
        kinds: dict[Callable[[], Lines], int] = {
            self._write: 6, self._read: 3, self._set_flag: 1, self._copy: 2,
            self._redirect: 1, self._leave: 2, self._call: 4}
        if self._depth < 2:
            kinds |= {self._branch: 4, self._guarded_pair: 3, self._switch: 1,
                      self._loop: 2}
        self._depth += 1
        chosen = self._rng.choices(list(kinds), list(kinds.values()),
                                   k=self._rng.randint(fewest, most))
        lines = [line for kind in chosen for line in kind()]
        self._depth -= 1
        return lines

    def whole(self, name: str) -> Lines:
        start = [f"shared{self._seed} = &z;",
                 f"state{self._seed} = 0;"] * self._is_entry
        middle = self.statements(3, 7)
        if not self._is_entry and self._rng.random() < 0.15:
            self.calls.append(name)
            middle.append(f"if (n > 0) status = {name}(n - 1, mode, "
                          f"{self._address()}, r);")
        return [*_LOCALS, *start, *middle, *self._read(), "end:", "free(h);",
                "return status;"]


def entry_name(seed: int) -> str:
    return f"entry{seed}"


def generate(seed: int) -> list[Function]:
    """The program's parts, callees first. Its names all end in the seed."""
    rng = random.Random(seed)
    helpers = [f"{name}{seed}"
               for name in ["load", "parse", "setup"][:rng.randint(1, 3)]]
    bodies, calls = {}, {}
    for place, name in enumerate([*helpers, entry_name(seed)]):
        body = _Body(rng, seed, helpers[:place], name not in helpers)
        bodies[name], calls[name] = body.whole(name), body.calls
    contexts = dict.fromkeys(helpers, 0) | {entry_name(seed): 1}
    for name in reversed(bodies):
        contexts[name] *= 2 if name in calls[name] else 1
        for callee in calls[name]:
            contexts[callee] += contexts[name] * (callee != name)
    parts = [Function([
        f"static int *shared{seed}, state{seed};",
        *_block(f"static struct pair make{seed}(int mode)", [
            "struct pair made;", "made.a = 1;", "if (mode) made.b = 2;",
            "return made;"])], False)]
    for name, lines in bodies.items():
        head = (f"static int {name}({_PARAMETERS})" if name in helpers
                else f"int {name}(int n, int mode, int u, int w)")
        if contexts[name]:
            parts.append(Function(_block(head, lines), contexts[name] > 1))
    return parts


class Batch:
    """Several programs in one source file, which is cheaper to compile."""

    def __init__(self, seeds: range) -> None:
        self.seeds = seeds
        lines = list(PRELUDE)
        # For each line number: the seed, the line's number if that program
        # stood alone, and the function.
        self.origin: dict[int, tuple[int, int, Function]] = {}
        for seed in seeds:
            shift = len(lines) - len(PRELUDE)
            for function in generate(seed):
                for line in function.lines:
                    lines.append(line)
                    self.origin[len(lines)] = (seed, len(lines) - shift,
                                               function)
        self.text = "\n".join(lines) + "\n"


def batches(first: int, count: int, size: int) -> list[Batch]:
    end = first + count
    return [Batch(range(start, min(start + size, end)))
            for start in range(first, end, size)]
