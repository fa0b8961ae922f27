"""Runs a program to see whether one read ever gets a written value.

A definite finding claims that its read is unwritten on every path, in the
calling context of its notes. A run that misses the read, or that makes no use
of the value, says nothing against that. One that brings a written value to it
refutes it. So the program's IR gets a probe after the load, which asks
MemorySanitizer about the value, and the run goes on past the sanitizer's own
reports. bench/workloads/probe.c is the other half.
"""
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from . import msan
from .process import run
from .script import ROOT

RUNTIME = ROOT / "bench" / "workloads" / "probe.c"
COMPILE_LIMIT, RUN_LIMIT = 20, 10

WRONGLY_DEFINITE = "wrongly definite"
CONFIRMED = "definite, and unwritten when run"
UNREACHED = "definite, and not reached when run"
UNJUDGED = "definite, and cannot be observed"

Place = tuple[int, int]  # a line and a column

_LOCATION = re.compile(r"^(!\d+) = (?:distinct )?!DILocation\(line: (\d+), "
                       r"column: (\d+)", re.M)
_LOAD = re.compile(r"  (%\S+) = load (?:atomic )?(?:volatile )?(.+?), "
                   r"ptr [%@a-z]")
_CALL = re.compile(r"  (?:%\S+ = )?(?:tail )?call .*?(?:(@[\w.$]+)|%[\w.]+)\(")
_INDIRECT = "through a pointer"
_DECLARATIONS = """
@probe_value = external global i8
declare void @probe_load(i32)
declare void @probe_enter_other_context()
declare void @probe_leave_other_context()
"""


@dataclass(frozen=True)
class Claim:
    """A definite finding: its read, and the calls that its notes name."""

    read: Place
    calls: frozenset[Place]

    @staticmethod
    def of(finding: dict[str, Any]) -> "Claim":
        """The claim of a finding in a JSON report."""
        return Claim((finding["line"], finding["column"]),
                     frozenset((note["line"], note["column"])
                               for note in finding["notes"]
                               if note["kind"] == "call"))


class _Line(NamedTuple):
    text: str
    place: Place | None
    callee: str | None


def _lines(module: str) -> list[_Line]:
    places = {name: (int(line), int(column))
              for name, line, column in _LOCATION.findall(module)}
    lines = []
    for text in module.split("\n"):
        location, call = re.search(r"!dbg (!\d+)", text), _CALL.match(text)
        lines.append(_Line(text, places.get(location[1]) if location else None,
                           (call[1] or _INDIRECT) if call else None))
    return lines


def _probed(module: str, claim: Claim) -> tuple[str, int]:
    """The IR with its probes, and how many loads the finding may mean.

    That is none if a call shares the place, since the read may be inside it.
    """
    lines = _lines(module)
    if any(line.callee and line.place == claim.read for line in lines):
        return module, 0
    # Any other call of a function that the notes call is another context.
    named = {line.callee for line in lines
             if line.callee and line.place in claim.calls}
    rivals = named | {_INDIRECT} if named else set()
    result, loads = [], 0
    for text, place, callee in lines:
        if text.startswith("define "):
            text = re.sub(r" #\d+ ", r" sanitize_memory\g<0>", text, count=1)
        elif callee in rivals and place not in claim.calls:
            text = (f"  call void @probe_enter_other_context()\n{text}\n"
                    "  call void @probe_leave_other_context()")
        elif place == claim.read and (load := _LOAD.match(text)):
            text += (f"\n  store {load[2]} {load[1]}, ptr @probe_value, "
                     f"align 1\n  call void @probe_load(i32 {loads})")
            loads += 1
        result.append(text)
    return "\n".join(result) + _DECLARATIONS, loads


def observe(source: Path, flags: list[str], claim: Claim) -> str:
    """What one run of the program shows about the claim."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        compiled = run([msan.CLANG, *flags, "-g", "-S", "-emit-llvm", source,
                        "-o", "-"], scratch, limit=COMPILE_LIMIT)
        module, loads = _probed(compiled.output, claim)
        (scratch / "probed.ll").write_text(module)
        if not loads or run(
                [*msan.COMPILE, "-fsanitize-recover=memory",
                 "-fno-sanitize-memory-param-retval", "probed.ll", RUNTIME,
                 "-lm", "-o", "probed"], scratch, limit=COMPILE_LIMIT).status:
            return UNJUDGED
        ran = msan.execute(["./probed"], scratch, RUN_LIMIT, symbolize=False)
    # A macro puts many loads in one place, and the finding may mean any.
    if len(set(re.findall(r"probe: load (\d+) written", ran.errors))) == loads:
        return WRONGLY_DEFINITE
    seen = re.search(r"probe: load \d+ unwritten", ran.errors)
    return CONFIRMED if seen else UNREACHED
