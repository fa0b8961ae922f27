"""What a check costs after an edit, on the command line and in an editor."""
import itertools
import json
import random
import re
import shlex
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import databases, script
from .builds import BuildBench, part
from .checkers import Build
from .debian import Archive
from .editor import Editor
from .process import Command, Failure, Outcome, must
from .speed import Ratio

_BODY = re.compile(r"^(?:\w.*\)\s*|.*\)\n)\{$", re.M)
# The first changes only the code. The second changes its function's effects.
_STATEMENTS = ["{ volatile int edited_N = N; while (edited_N) edited_N--; }",
               "{ static int edited_N; if (edited_N++ > N) edited_N = 0; }"]


@dataclass(frozen=True)
class Edit:
    path: Path
    before: bytes
    after: bytes
    front_end: Outcome


def _median(name: str, pairs: list[tuple[float, float]],
            target: float | None) -> Iterator[Ratio]:
    pairs.sort(key=lambda pair: pair[0] / pair[1])
    yield Ratio(name, *pairs[len(pairs) // 2], "s", target)
    yield Ratio("  the worst edit", *pairs[-1], "s", None)


class Subject:
    """A program with a database, whose sources are edited and put back."""

    def __init__(self, build: Build, folder: Path, home: Path,
                 runs: int) -> None:
        self._count = 2 * runs + 1
        self._build = build
        self._entries = json.loads((folder / databases.DATABASE).read_text())
        self._options = ["-p", str(folder), f"--cache-dir={home / 'cache'}"]
        self._bitcode = home / "edited.bc"
        home.mkdir(parents=True, exist_ok=True)
        self._random = random.Random(0)
        lines = sum(databases.path_of(entry).read_bytes().count(b"\n")
                    for entry in self._entries)
        self.name = f"{round(lines, -3):,} lines"

    def check(self, *options: str) -> Outcome:
        return must([self._build.unwritten, "check", *self._options, *options],
                    statuses=(0, 1, 2))

    def _front_end(self, entry: Any) -> Outcome:
        words = entry.get("arguments") or shlex.split(entry["command"])
        flags = itertools.dropwhile(lambda word: word[0] != "-", words)
        command: Command = [
            self._build.llvm("clang"), *flags, "-O0", "-g", "-w", "-c",
            "-Wno-everything", "-emit-llvm", "-MD", "-MF", "/dev/null", "-o",
            self._bitcode]
        return must(command, Path(entry["directory"]))

    def _try_edit(self) -> Edit | None:
        """None if the edit falls in code that the preprocessor leaves out."""
        entry = self._random.choice(self._entries)
        path = databases.path_of(entry)
        before = path.read_bytes()
        text = before.decode("latin-1")
        bodies = [match.end() for match in _BODY.finditer(text)]
        if not bodies or not before.isascii():
            return None
        at = self._random.choice(bodies)
        number = str(self._random.randrange(1000, 10000))
        statement = self._random.choice(_STATEMENTS).replace("N", number)
        after = f"{text[:at]}\n{statement}{text[at:]}".encode()
        path.write_bytes(after)
        try:
            outcome = self._front_end(entry)
        finally:
            path.write_bytes(before)
        if f"edited_{number}".encode() not in self._bitcode.read_bytes():
            return None
        return Edit(path, before, after, outcome)

    def edits(self) -> Iterator[Edit]:
        made = 0
        while made < self._count:
            if edit := self._try_edit():
                made += 1
                yield edit

    def checks(self, whole: list[Outcome]) -> Iterator[tuple[Edit, Outcome]]:
        """Adds to `whole` a full analysis of the last edit."""
        self.check()
        for count, edit in enumerate(self.edits(), 1):
            edit.path.write_bytes(edit.after)
            try:
                outcome = self.check()
                if count == self._count:
                    whole.append(self.check("--stats"))
                    if whole[-1].output != outcome.output:
                        raise Failure("reuse has changed the report")
            finally:
                edit.path.write_bytes(edit.before)
            self.check()
            yield edit, outcome

    def latencies(self) -> Iterator[tuple[float, float]]:
        editor = Editor(self._build.unwritten, "lsp", *self._options)
        for edit in self.edits():
            editor.wait(editor.open(edit.path))
            start = time.monotonic()
            editor.wait(editor.change(edit.path, edit.after.decode()))
            yield time.monotonic() - start, edit.front_end.wall
            editor.wait(editor.change(edit.path, edit.before.decode()))
        editor.close()


class EditBench(BuildBench):
    def edit_small(self) -> Iterator[Ratio]:
        source = self._args.work / "make"
        if not (source.exists() or Archive(self._args.work / "apt").unpack(
                "make-dfsg", source)):
            raise Failure("cannot get the source of GNU Make")
        databases.sources_of(source, 2)
        subject = Subject(self._build, source, self._home / "edits",
                          self._args.runs)
        yield from _median(f"edit / front end, {subject.name}: CPU", [
            (outcome.cpu, edit.front_end.cpu)
            for edit, outcome in subject.checks([])], 3)

    def edit_large(self) -> Iterator[Ratio]:
        if not self._args.edited:
            must([script.ROOT / "bench" / "untuned", "--lay-out", "xorg",
                  "--work", self._args.work])
        folder = self._args.edited or self._args.work / "untuned/xorg/build"
        subject = Subject(self._build, folder, self._home / "edits",
                          self._args.runs)
        whole: list[Outcome] = []
        costs = [outcome.cpu for _, outcome in subject.checks(whole)]
        yield from _median(f"edit / full analysis, {subject.name}: CPU",
                           [(cost, whole[0].cpu) for cost in costs], 0.1)
        yield from _median(f"editor / front end, {subject.name}: elapsed",
                           list(subject.latencies()), 3)


PARTS = {name.replace("_", "-"): part(name)
         for name in ("edit_small", "edit_large")}
