"""This project's checker and its peers: their commands and their warnings."""
import re
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from .process import Command, Failure, must

PEER_CLANG = "clang-22"
LINK = ["-Wl,--unresolved-symbols=ignore-all", "-lm"]
GCC_WARNINGS = ["-Wuninitialized", "-Wmaybe-uninitialized"]

# Each is followed by the compiler's flags and the files.
PEERS: dict[str, list[str]] = {
    "gcc": ["gcc", "-O2", "-Wall", "-S"],
    "gcc-lto": ["gcc", "-O2", *GCC_WARNINGS, "-flto", *LINK],
    "gcc-analyzer": ["gcc", "-fanalyzer", "-flto", *LINK],
    "clang": [PEER_CLANG, "-Wall", "-Wconditional-uninitialized",
              "-fsyntax-only"],
    "clang-analyzer": [PEER_CLANG, "--analyze", "--analyzer-output", "text"],
    "cppcheck": ["cppcheck", "-q", "--enable=warning", "--library=posix",
                 "--template=gcc"],
}

_DIAGNOSTIC = re.compile(r"^(.+?):(\d+):(\d+): (?:warning|error): (.*)$", re.M)
_PEER_TOPIC = re.compile(r"uninit|garbage|undefined", re.I)


class Finding(NamedTuple):
    file: str
    line: int
    column: int
    message: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}: {self.message}"

    @property
    def place(self) -> tuple[str, int]:
        return Path(self.file).name, self.line

    @property
    def is_definite(self) -> bool:
        return "[unwritten-definite]" in self.message


def _findings(text: str, wanted: Callable[[str], object]) -> list[Finding]:
    return [Finding(file, int(line), int(column), message)
            for file, line, column, message in _DIAGNOSTIC.findall(text)
            if wanted(message)]


def our_findings(text: str) -> list[Finding]:
    return _findings(text, lambda message: "[unwritten-" in message)


def peer_findings(text: str) -> list[Finding]:
    """Those of a peer's warnings that are about uninitialized values."""
    return _findings(text, _PEER_TOPIC.search)


class Build:
    """A build folder of this project, and the LLVM that it was built for."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.unwritten = folder / "bin" / "unwritten"
        self.wrapper = folder / "bin" / "unwritten-cc"
        self.plugin = folder / "lib" / "libunwritten.so"
        if not self.unwritten.exists():
            raise Failure(f"{self.unwritten} is not built")

    @cached_property
    def _llvm_bindir(self) -> Path:
        answer = must([self.unwritten, "config", "--llvm-bindir"])
        return Path(answer.output.strip())

    @cached_property
    def llvm_name(self) -> str:
        """As in llvm-22, for naming what that version's tools have made."""
        version = must([self.llvm("llvm-config"), "--version"]).output
        return f"llvm-{version.partition('.')[0]}"

    def llvm(self, tool: str) -> Path:
        return self._llvm_bindir / tool

    def check(self, *arguments: str | Path) -> Command:
        return [self.unwritten, "check", *arguments]
