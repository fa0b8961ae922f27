"""The speed ratios that tools/bench prints, each beside its target.

The two sides of a ratio are run in turn, several times, and each side's
median is taken, so that a change in the machine's load touches both alike.
"""
import argparse
import signal
import statistics
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from . import script, shapes
from .checkers import PEERS, Build, our_findings
from .cliffs import CLIFFS
from .process import Command, Failure, must, run

RUN_LIMIT = 900
# Below these, a difference from start-up is noise.
LEAST_SECONDS, LEAST_MEBIBYTES = 0.005, 0.5

SHAPES = shapes.SHAPES | {shape: size for shape, size in CLIFFS.items()
                          if size}


@dataclass(frozen=True)
class Cost:
    cpu: float
    wall: float
    mebibytes: float
    output: str


@dataclass(frozen=True)
class Ratio:
    name: str
    top: float
    bottom: float
    unit: str
    target: float | None  # None for a figure that is only for comparison
    at_least: bool = False

    @property
    def holds(self) -> bool:
        if self.target is None:
            return True
        value = self.top / self.bottom
        return value >= self.target if self.at_least else value <= self.target

    def __str__(self) -> str:
        bound = "at least" if self.at_least else "at most"
        aim = "no target" if self.target is None else f"{bound} {self.target}"
        return (f"{self.name:<48} {self.top / self.bottom:6.2f}  "
                f"({self.top:.3f} / {self.bottom:.3f} {self.unit}; "
                f"{aim}){'' if self.holds else '  MISSED'}")


def _beyond_start_up(start_up: Cost, *costs: Cost) -> list[Cost]:
    return [replace(
        cost, cpu=max(cost.cpu - start_up.cpu, LEAST_SECONDS),
        mebibytes=max(cost.mebibytes - start_up.mebibytes, LEAST_MEBIBYTES)
    ) for cost in costs]


def _require_right_findings(sources: list[Path], costs: list[Cost]) -> None:
    """A checker that gives up on a shape has not been fast on it."""
    faults = [f"{source.stem}: {wrong}" for source, cost in zip(sources, costs)
              if (wrong := shapes.mismatch(source.read_text(),
                                           our_findings(cost.output)))]
    if faults:
        raise Failure("; ".join(faults))


class Bench:
    """Each public method measures one part, and yields its ratios."""

    def __init__(self, args: argparse.Namespace) -> None:
        self._args = args
        self._build = Build(args.build)
        self._home: Path = args.work / "speed" / self._build.llvm_name
        self._home.mkdir(parents=True, exist_ok=True)

    def _once(self, commands: list[Command], limit: int) -> Cost:
        """The cost of the commands together, from a cold cache."""
        cpu = wall = peak = 0.0
        output = ""
        with tempfile.TemporaryDirectory() as scratch:
            for command in commands:
                # A child of Python starts with Python's peak; time's does not.
                outcome = run(["time", "-qf%M", "-opeak", *command],
                              Path(scratch), {"XDG_CACHE_HOME": scratch},
                              limit)
                if outcome.status == 128 + signal.SIGXCPU:
                    raise Failure(f"{command[0]} on {command[-1]}: over the "
                                  f"limit of {limit} s of CPU")
                has_findings = command[0] == self._build.unwritten
                if outcome.status not in (0, int(has_findings)):
                    raise Failure(
                        f"{command[0]} on {command[-1]}: {outcome.ending()} "
                        f"after {outcome.cpu:.0f} s {outcome.errors[-500:]}")
                cpu, wall = cpu + outcome.cpu, wall + outcome.wall
                peak = max(peak, int(Path(scratch, "peak").read_text()) / 1024)
                output += outcome.output
        return Cost(cpu, wall, peak, output)

    def _in_turn(self, *sides: list[Command], runs: int | None = None,
                 limit: int = RUN_LIMIT) -> list[Cost]:
        rounds = [[self._once(side, limit) for side in sides]
                  for _ in range(runs or self._args.runs)]
        return [Cost(statistics.median(cost.cpu for cost in costs),
                     statistics.median(cost.wall for cost in costs),
                     statistics.median(cost.mebibytes for cost in costs),
                     costs[0].output) for costs in zip(*rounds)]

    def _programs(self) -> list[list[Path]]:
        code = script.real_code(self._args.work)
        programs = [sorted((code / name).glob("*.c"))
                    for name in self._args.code.split(",")]
        if not all(programs):
            raise Failure(f"--code names a program that {code} lacks")
        return programs

    def _bitcode(self, source: Path) -> Path:
        bitcode = self._home / f"{source.stem}.bc"
        if (not bitcode.exists()
                or bitcode.stat().st_mtime < source.stat().st_mtime):
            must([self._build.llvm("clang"), "-g", "-O0", "-w", "-c",
                  "-emit-llvm", source, "-o", bitcode])
        return bitcode

    def opt(self) -> Iterator[Ratio]:
        bitcode = self._bitcode(
            script.real_code(self._args.work) / "duktape" / "duktape.c")
        opt: Command = [self._build.llvm("opt"), "-disable-output", bitcode]
        ours, plain = self._in_turn(
            [[*opt, "-load-pass-plugin", self._build.plugin,
              "-passes=unwritten"]], [[*opt, "-passes=no-op-module"]])
        yield Ratio("opt on Duktape: CPU", ours.cpu, plain.cpu, "s", 2)
        yield Ratio("opt on Duktape: memory", ours.mebibytes, plain.mebibytes,
                    "MiB", 1.5)

    def _full_build(self, compiler: Path, flags: list[str]) -> list[Command]:
        """Compiles each file, and links each program as a shared library."""
        commands: list[Command] = []
        for files in self._programs():
            commands += [[compiler, *flags, "-fPIC", "-c", file]
                         for file in files]
            commands.append([compiler, "-shared",
                             *(f"{file.stem}.o" for file in files)])
        return commands

    def build(self) -> Iterator[Ratio]:
        for flags, target in (["-O2", "-g"], 1.10), (["-O2"], 1.25):
            ours, plain = self._in_turn(
                self._full_build(self._build.wrapper, flags),
                self._full_build(self._build.llvm("clang"), flags))
            yield Ratio(f"unwritten-cc / clang, {' '.join(flags)}: CPU",
                        ours.cpu, plain.cpu, "s", target)

    def analyzer(self) -> Iterator[Ratio]:
        """One round only, since the analyzer takes minutes."""
        programs = self._programs()
        peer, ours = self._in_turn(
            [[*PEERS["clang-analyzer"], file]
             for files in programs for file in files],
            [self._build.check(*files) for files in programs], runs=1)
        yield Ratio("clang --analyze / unwritten check: CPU", peer.cpu,
                    ours.cpu, "s", 25, at_least=True)

    def threads(self) -> Iterator[Ratio]:
        """The X server, already compiled. --stats reuses no answer."""
        must([script.ROOT / "bench" / "untuned", "--lay-out", "xorg",
              "--work", self._args.work])
        home = self._args.work / "untuned" / "xorg"
        check = self._build.check(f"--cache-dir={home / 'cache'}", "--stats",
                                  "-p", home / "build")
        must(check, statuses=(0, 1))
        one, two = self._in_turn([[*check, "-j1"]], [[*check, "-j2"]])
        if one.output != two.output:
            raise Failure("the findings differ between one thread and two")
        yield Ratio("one thread / two, X server: elapsed", one.wall, two.wall,
                    "s", 1.6, at_least=True)

    def _shape_source(self, shape: shapes.Shape, size: int) -> Path:
        text = shapes.source(shape, size)
        source = self._home / f"{shape.__name__}_{size}.c"
        if not source.exists() or source.read_text() != text:
            source.write_text(text)
        return source

    def _shape_costs(self, sources: list[Path]) -> list[Cost]:
        return self._in_turn(
            *([self._build.check("-j1", self._bitcode(source))]
              for source in sources), limit=self._args.limit)

    def _reading_costs(self, sources: list[Path]) -> list[Cost]:
        """What LLVM spends on each input with no checker."""
        opt: Command = [self._build.llvm("opt"), "-disable-output",
                        "-passes=no-op-module"]
        sides: list[list[Command]] = [[[*opt, self._bitcode(source)]]
                                      for source in sources]
        return self._in_turn(*sides, limit=self._args.limit)

    def scaling(self, shape: shapes.Shape) -> Iterator[Ratio]:
        size = max(2, int(SHAPES[shape] * self._args.scale))
        sources = [self._shape_source(shape, each)
                   for each in (2, size, 10 * size)]
        costs = self._shape_costs(sources)
        small, large = _beyond_start_up(*costs)
        name = f"{shape.__name__}, {10 * size} / {size}"
        yield (cpu := Ratio(f"{name}: CPU", large.cpu, small.cpu, "s", 13))
        yield Ratio(f"{name}: memory", large.mebibytes, small.mebibytes,
                    "MiB", 13)
        if not cpu.holds:
            small, large = _beyond_start_up(*self._reading_costs(sources))
            yield Ratio(f"{name}: LLVM alone", large.cpu, small.cpu, "s", None)
        _require_right_findings(sources, costs)

    def array(self) -> Iterator[Ratio]:
        """The target allows for the noise in two runs of start-up alone."""
        sources = [self._shape_source(shapes.local_array, size)
                   for size in (1 << 30, 1 << 10)]
        large, small = self._shape_costs(sources)
        name = "local array, 1 GiB / 1 KiB"
        yield Ratio(f"{name}: CPU", large.cpu, small.cpu, "s", 1.2)
        yield Ratio(f"{name}: memory", large.mebibytes, small.mebibytes,
                    "MiB", 1.05)
        _require_right_findings(sources, [large, small])


Part = Callable[[Bench], Iterator[Ratio]]

PARTS: dict[str, Part] = {
    "opt": Bench.opt, "build": Bench.build, "analyzer": Bench.analyzer,
    "threads": Bench.threads, "array": Bench.array,
    **{shape.__name__: partial(Bench.scaling, shape=shape)
       for shape in SHAPES},
}
