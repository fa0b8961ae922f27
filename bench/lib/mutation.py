"""Picks the mutants of a program that MemorySanitizer confirms.

All of a program's sites are built into one binary with its workload, and a
number on the command line says which one is removed. The sites that the
workload reaches are shuffled by seed and tried in that order; no static
checker has a say.
"""
import random
import shutil
import tempfile
from dataclasses import astuple, dataclass
from pathlib import Path

from . import constructors, msan
from .journal import Journal
from .process import Failure, Outcome, must
from .script import ROOT, need_packages, progress, real_code
from .sites import Site, find_sites, switchable, without
from .syntax import read_source, write_source

WORKLOADS = ROOT / "bench" / "workloads"
FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
SOUND = "/usr/share/sounds/freedesktop/stereo/bell.oga"

# The arguments of each program's workload.
PROGRAMS: dict[str, list[str]] = {
    "zlib": [],
    "stb": [FONT, SOUND],
    "duktape": [str(WORKLOADS / "duktape" / "script.js")],
}
# zlib's example program has a main of its own.
NOT_LIBRARY = "minigzip.c"


@dataclass(frozen=True)
class Mutant:
    program: str
    number: int
    site: Site
    original: Path
    seen_at: str

    @property
    def name(self) -> str:
        return f"{self.program}-{self.number}"

    def describe(self) -> str:
        text = read_source(self.original / self.site.file)
        line = text.count("\n", 0, self.site.begin) + 1
        start = text.rfind("\n", 0, self.site.begin) + 1
        code = " ".join(text[start:self.site.end].split())
        return (f"{self.name}: {self.site.file}:{line}: {self.site.kind} "
                f"`{code[:70]}`, used at {self.seen_at}")

    def write(self, folder: Path) -> Path:
        """Puts the whole program in the folder; returns the changed file."""
        shutil.copytree(self.original, folder, dirs_exist_ok=True)
        changed = folder / self.site.file
        write_source(changed, without(read_source(changed), self.site))
        return changed


class Subject:
    """A program under mutation, with what is already known of it.

    With `members`, its sites are its constructors' assignments to members,
    and the unwritten bytes must be on the heap.
    """

    def __init__(self, name: str, work: Path, members: bool = False) -> None:
        self.name = name
        self._members = members
        self._original = (constructors.lay_out(name, work) if members
                          else real_code(work) / name)
        self._label = f"{name}-member" if members else name
        self._home = work / "mutants" / self._label
        self._journal = Journal(self._home / "journal")
        self._files = [path for path in sorted(self._original.glob("*.c"))
                       if path.name != NOT_LIBRARY]
        self.sites = [Site(*fields) for fields in self._journal.get(
            "sites", lambda: [astuple(site) for path in self._files
                              for site in self._sites_of(path)])]
        self.reached = self._journal.get("reached", self._build)

    def _sites_of(self, path: Path) -> list[Site]:
        text = read_source(path)
        return [site for site in find_sites(path, self._members)
                if not self._members
                or constructors.drops_one_member(self.name, text, site)]

    def _build(self) -> list[int]:
        """Builds the workload, and returns the sites that it reaches."""
        need_packages("clang-19", "libclang-rt-19-dev", "fonts-dejavu-core",
                      "sound-theme-freedesktop")
        progress(f"building {self.name} with {len(self.sites)} sites")
        shutil.copytree(self._original, self._home, dirs_exist_ok=True)
        for path in self._files:
            here = {number: site for number, site in enumerate(self.sites)
                    if site.file == path.name}
            write_source(self._home / path.name,
                         switchable(read_source(path), here))
        origins = ["-fsanitize-memory-track-origins"] if self._members else []
        must([*msan.COMPILE, *origins,
              "-I.", f"-I{WORKLOADS}", "-include", "workload.h",
              *(path.name for path in self._files), WORKLOADS / "workload.c",
              *sorted((WORKLOADS / self.name).glob("*.c")), "-lm",
              "-o", "workload"], self._home)
        outcome = self._run(-1, symbolize=True)
        if outcome.status:
            raise Failure(f"{self.name}'s workload fails with no mutation:\n"
                          f"{outcome.errors}")
        return [int(word) for word in outcome.output.split()]

    def _run(self, number: int, symbolize: bool) -> Outcome:
        with tempfile.TemporaryDirectory() as scratch:
            return msan.execute(
                ["prlimit", f"--fsize={1 << 26}", self._home / "workload",
                 str(number), *PROGRAMS.get(self.name, [])],
                Path(scratch), 2, symbolize)

    def _use_seen(self, number: int) -> str | None:
        """Where the sanitizer stops the workload with that site removed."""
        outcome = self._run(number, symbolize=False)
        on_heap = "by a heap allocation" in outcome.errors
        if not msan.saw_use(outcome) or (self._members and not on_heap):
            return None
        frames = msan.stack(self._run(number, symbolize=True))
        return " < ".join(f"{file}:{line}" for file, line in frames[:3])

    def mutant(self, number: int) -> Mutant | None:
        """The mutant, if the sanitizer confirms it."""
        seen_at = self._journal.get(str(number),
                                    lambda: self._use_seen(number))
        if seen_at is None:
            return None
        return Mutant(self._label, number, self.sites[number], self._original,
                      seen_at)

    def pick(self, seed: int, count: int) -> list[Mutant]:
        """The first confirmed mutants in the seed's order."""
        order = random.Random(seed).sample(self.reached, len(self.reached))
        picked: list[Mutant] = []
        while order and len(picked) < count:
            if mutant := self.mutant(order.pop()):
                picked.append(mutant)
        return picked
