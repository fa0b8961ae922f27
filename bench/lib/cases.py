"""Finds paired cases. test/cases/README.md describes their format."""
from dataclasses import dataclass
from pathlib import Path

from .process import Failure
from .script import ROOT

CASES = ROOT / "test" / "cases"
MARK = "// uninit"


@dataclass(frozen=True)
class Case:
    group: str
    name: str
    folder: Path | None  # None for a case that is one file
    sources: tuple[Path, ...]
    marks: frozenset[tuple[str, int]]


def marked_lines(text: str) -> set[int]:
    return {number for number, line in enumerate(text.splitlines(), 1)
            if line.rstrip().endswith(MARK)}


def _load(path: Path) -> Case:
    files = sorted(path.glob("*.[ch]")) if path.is_dir() else [path]
    marks = {(file.name, number)
             for file in files for number in marked_lines(file.read_text())}
    sources = tuple(file for file in files if file.suffix == ".c")
    group = path.parent.name
    return Case(group, f"{group}/{path.stem}", path if path.is_dir() else None,
                sources, frozenset(marks))


def _below(path: Path) -> list[Case]:
    if path.suffix == ".c" or (path / "main.c").exists():
        return [_load(path)]
    children = sorted(path.iterdir()) if path.is_dir() else []
    return [case for child in children for case in _below(child)]


def find_cases(paths: list[Path]) -> list[Case]:
    """The cases that the paths name or hold."""
    cases = []
    for path in paths:
        found = _below(path.resolve())
        if not found:
            raise Failure(f"{path} holds no case")
        cases += found
    return cases


def twin_flags(bug: bool) -> list[str]:
    """The flags that select a case's faulty program or its correct twin."""
    return [f"-I{CASES}", f"-DBUG={int(bug)}"]
