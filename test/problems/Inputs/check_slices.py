"""Usage: check_slices.py FOLDER FIRST_SEED COUNT

Changes each value of a random program in turn, and runs it. Where that changes
what a line observes, the changed line must be in that line's backward slice,
and the observing line in the changed one's forward slice.
"""

import json
import random
import sys
from collections import defaultdict
from pathlib import Path

import programs

SLICES = 3  # of each direction, for each program


def slice_at(bitcode: Path, line: int, *options: str) -> set[int]:
    text = programs.output("unwritten", "slice", f"--at=program.c:{line}",
                           "--format=json", *options, bitcode)
    return {entry["line"] for entry in json.loads(text)["lines"]}


def find_influences(lines: list[str], folder: Path,
                    changeable: list[int]) -> dict[int, set[int]]:
    """By line that observes something: the lines whose change shows there."""
    seen = defaultdict(list)
    for run, changed, line, value in programs.run(lines, folder,
                                                  [0, *changeable]):
        seen[changed, line].append((run, value))
    return {line: {changed for changed in changeable
                   if seen[changed, line] != seen[0, line]}
            for line in {line for _, line in seen}}


def check(seed: int, folder: Path) -> tuple[int, int]:
    """Counts the changes that showed, and those that a slice left out."""
    lines = programs.generate(seed, tangled=True)
    bitcode = programs.to_bitcode(lines, folder / "program.c")
    changeable = [number for number, line in enumerate(lines, 1)
                  if "@" in line or "~" in line]
    influences = find_influences(lines, folder, changeable)
    showed = left_out = 0
    for line in sorted(influences, key=lambda n: len(influences[n]))[-SLICES:]:
        backward = slice_at(bitcode, line)
        if missing := influences[line] - backward:
            sys.exit(f"seed {seed}: the slice at {line} lacks {missing}")
        showed += len(influences[line])
        left_out += len(set(changeable) - backward)
    causes = sorted(set().union(*influences.values()))
    random.Random(seed).shuffle(causes)
    for cause in causes[:SLICES]:
        effects = {line for line in influences if cause in influences[line]}
        if missing := effects - slice_at(bitcode, cause, "--forward"):
            sys.exit(f"seed {seed}: the slice from {cause} lacks {missing}")
    return showed, left_out


def main() -> None:
    folder, first, count = Path(sys.argv[1]), *map(int, sys.argv[2:])
    folder.mkdir(exist_ok=True)
    counts = [check(seed, folder) for seed in range(first, first + count)]
    showed, left_out = map(sum, zip(*counts))
    print(f"{showed} changes showed, and {left_out} were left out")


main()
