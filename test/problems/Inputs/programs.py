"""Random C programs with one statement a line, and the means to run them.

A program has integers of several widths, structs, arrays, heap blocks, aliased
pointers, recursion, callbacks and calls of exit. It always ends, and reads
nothing that is unwritten. In its text, `@` marks a value that a run may change
and `~` a pointer that it may turn. Both are gone when it is analysed.
"""

import random
import subprocess
from pathlib import Path

TYPES = ["int", "int", "int", "unsigned", "long", "short", "unsigned char",
         "signed char"]
FUNCTIONS = 4

HEAD = """\
void *calloc(unsigned long, unsigned long);
void *memcpy(void *, const void *, unsigned long);
void exit(int);
int input(int);
void observe(int, long);
struct pair { int a, b; };
int g0 = 3, g1, g2, *gp = &g2;
struct pair gs, *kept;"""

DRIVER = r"""
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>
int changed_line, run;
int program(void);
int input(int k) { return (k * 2654435761u + run * 40503u) >> 7 & 3; }
void observe(int line, long value) {
  printf("%d %d %d %ld\n", run, changed_line, line, value);
}
int main(int count, char **lines) {
  for (run = 0; run < 3; run++)
    for (int i = 1; i < count; i++) {
      changed_line = atoi(lines[i]);
      if (!fork())
        exit(program() * 0);
      int status;
      if (wait(&status) < 0 || status)
        return 1;
    }
}
"""


class Writer:
    """Writes one program. A function calls only earlier ones, and itself."""

    def __init__(self, seed: int, tangled: bool) -> None:
        self.tangled = tangled
        self.random = random.Random(seed)
        self.aliases = self.random.random() < 0.6
        self.lines = HEAD.splitlines()
        self.index = 0
        self.ints: list[str] = []
        self.others: list[str] = []

    def pick(self, *choices: str) -> str:
        return self.random.choice(choices)

    def number(self) -> str:
        return self.pick("0", "1", "2", "3", "5", "-1", "127", "200", "65536",
                         "2147483647", "(-2147483647 - 1)")

    def variable(self) -> str:
        return self.pick(*self.ints, *self.others)

    def value(self) -> str:
        x, n = self.variable(), self.number()
        if self.tangled and self.random.random() < 0.7:
            return f"{x} + {self.variable()} + {self.pick('1', '2', '5')}"
        return self.pick(n, n, n, x, x, f"{x} + {n}", f"{n} * {x} - 7",
                         f"{n} - {x}", f"{x} * 3 - {x}", f"(char){x} + 1",
                         f"{x} + {self.variable()}", f"({x} > 1 ? {n} : {x})",
                         f"input({len(self.lines)})")

    def address(self) -> str:
        return "&" + self.pick(*self.ints)

    def call(self) -> str:
        callee = f"f{self.random.randrange(self.index)}"
        if self.aliases and self.random.random() < 0.2:
            callee = "hook"
        return (f"{callee}(1, {self.value()}@, {self.address()}, "
                f"{self.address()})")

    def pointer_statement(self) -> str:
        return self.pick(f"r = ~{self.address()};", "gp = ~&g1;",
                         "gp = ~&kept->b;", "gp = ~&gs.a;", "kept = &gs;",
                         "memcpy(kept, &s, sizeof s);", "s = *kept;")

    def simple(self) -> str:
        roll = self.random.random()
        if roll < 0.2 and self.index:
            return self.pick("", f"{self.variable()} = ") + self.call() + ";"
        if roll < 0.3:
            return f"observe(__LINE__, {self.variable()});"
        if roll < 0.4 and self.aliases:
            return self.pointer_statement()
        if roll < 0.43:
            return self.pick("gs = s;", "s = gs;", "*h = s;")
        return f"{self.variable()} = {self.value()}@;"

    def block(self, count: int, depth: int, leaves: list[str]) -> None:
        for _ in range(count):
            roll = self.random.random() if depth < 2 else 1
            test = self.pick(f"input({len(self.lines)}) > 1",
                             f"{self.variable()} & 1")
            if roll < 0.12:
                self.lines.append(f"if ({test}) {{")
                self.block(2, depth + 1, leaves)
                self.lines.append("} else {")
                self.block(1, depth + 1, leaves)
                self.lines.append("}")
            elif roll < 0.17:
                i = f"i{depth}"
                self.lines.append(f"for ({i} = 0; {i} < 2; {i}++) {{")
                self.block(3, depth + 1, ["break;", "continue;"])
                self.lines.append("}")
            elif roll < 0.2:
                self.lines += [f"if ({test})", self.pick(*leaves)]
            else:
                self.lines.append(self.simple())

    def function(self, is_main: bool) -> None:
        name = f"f{self.index}"
        self.ints = ["x", "y", "s.a", "s.b", "g0", "g1", "gs.b", "h->b"]
        self.others = ["u", "v", "t[1]", "t[x & 1]"]
        self.ints += ["*r", "*gp", "kept->a"] if self.aliases else []
        self.ints += [] if is_main else ["n", "*p", "*q"]
        self.lines += [
            "int main(void) {" if is_main else
            f"static int {name}(int depth, int n, int *p, int *q) {{",
            f"int i0, i1, t[2] = {{0}}, x = {self.number()}@, *r = &x;",
            f"int y = {self.number()}@;",
            f"{self.pick(*TYPES)} u = {self.number()}@;",
            f"{self.pick(*TYPES)} v = {self.number()}@;",
            "struct pair s = {0};",
            "struct pair *h = calloc(1, sizeof *h);"]
        if is_main and self.aliases:
            self.lines.append(self.pick("kept = h;", "kept = calloc(1, 8);"))
        leaves = [f"return {self.value()}@;"] * 5 + ["exit(0);"]
        self.block(self.random.randint(4, 16 if is_main else 8), 0, leaves)
        if not is_main and self.random.random() < 0.3:
            self.lines += ["if (depth)", f"y = {name}(depth - 1, n + 1@, q, "
                           f"{self.address()});"]
        if is_main:
            self.lines += [f"{self.variable()} = {self.call()};"
                           for _ in range(3)]
        for _ in range(6 if is_main else 0):
            self.lines.append(f"observe(__LINE__, {self.variable()});")
        self.lines += [f"return {self.value()}@;", "}"]
        if not self.index and self.aliases:
            self.lines.append("int (*hook)(int, int, int *, int *) = f0;")
        self.index += 1


def generate(seed: int, tangled: bool = False) -> list[str]:
    """In a tangled program, most values come from several variables."""
    writer = Writer(seed, tangled)
    for index in range(FUNCTIONS + 1):
        writer.function(index == FUNCTIONS)
    return writer.lines


def output(*command: object) -> str:
    return subprocess.run([str(word) for word in command], check=True,
                          text=True, stdout=subprocess.PIPE).stdout


def to_bitcode(lines: list[str], source: Path) -> Path:
    text = "\n".join(lines).replace("@", "").replace("~", "")
    source.write_text(text + "\n")
    bitcode = source.with_suffix(".bc")
    output("clang", "-w", "-g", "-c", "-emit-llvm", source, "-o", bitcode)
    return bitcode


def run(lines: list[str], folder: Path,
        changed_lines: list[int]) -> list[list[int]]:
    """Runs the program on three inputs with each line changed, or none for 0.

    Each row of the result is an input, a changed line, a line that observes,
    and the value there.
    """
    driver = folder / "driver.o"
    if not driver.exists():
        (folder / "driver.c").write_text(DRIVER)
        output("clang", "-c", folder / "driver.c", "-o", driver)
    text = "\n".join(lines).replace("int main(", "int program(")
    text = text.replace("@", " + 3 * (changed_line == __LINE__)")
    text = text.replace("~", "changed_line == __LINE__ ? &g2 : ")
    (folder / "run.c").write_text(f"extern int changed_line; {text}\n")
    output("clang", "-w", "-fwrapv", folder / "run.c", driver, "-o",
           folder / "run")
    rows = output(folder / "run", *changed_lines).splitlines()
    return [[int(word) for word in row.split()] for row in rows]
