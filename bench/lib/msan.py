"""MemorySanitizer, the judge of whether a run uses an unwritten value."""
import re
from pathlib import Path

from .process import Command, Outcome, run

CLANG = "clang-19"
COMPILE = [CLANG, "-g", "-O0", "-w", "-fsanitize=memory",
           "-fsanitize-memory-param-retval"]
SYMBOLIZER = "/usr/lib/llvm-19/bin/llvm-symbolizer"

# The exit status of a run that the sanitizer stops.
STOPPED = 86


def execute(command: Command, cwd: Path, limit: int,
            symbolize: bool = True) -> Outcome:
    """Runs a sanitized program. Naming source lines costs the most."""
    options = (f"exitcode={STOPPED}:symbolize={int(symbolize)}:"
               f"external_symbolizer_path={SYMBOLIZER}")
    return run(command, cwd, {"MSAN_OPTIONS": options}, limit)


def saw_use(outcome: Outcome) -> bool:
    """Whether the run was stopped for an unwritten value, not for a crash."""
    return "use-of-uninitialized-value" in outcome.errors


def stack(outcome: Outcome) -> list[tuple[str, int]]:
    """The files and lines of the report, innermost first."""
    frames = re.findall(r"#\d+ .* (\S+\.[ch]):(\d+)", outcome.errors)
    return [(Path(file).name, int(line)) for file, line in frames]
