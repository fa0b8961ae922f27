"""Gets a compilation database from a package, by its own default build."""
import json
import os
import shlex
import shutil
from pathlib import Path
from typing import TypedDict

from . import script
from .process import Command, must, run

DATABASE = "compile_commands.json"
_CPU_LIMIT = 300


class Entry(TypedDict):
    directory: str
    file: str
    arguments: list[str]


def path_of(entry: Entry) -> Path:
    return Path(entry["directory"], entry["file"]).resolve()


def recorded_entries(record: Path) -> list[Entry]:
    """One for each source of a command that record-cc has noted."""
    directory, *words = record.read_text(errors="replace").split("\0")[:-1]
    return [{"directory": directory, "file": file,
             "arguments": [word for word in words
                           if word == file or not word.endswith(".c")]}
            for file in words if file.endswith(".c")]


def _configuration(source: Path) -> list[Command]:
    if (source / "configure").exists():
        (source / "configure").chmod(0o755)
        return [["./configure"]]
    if (source / "configure.ac").exists():
        return [["autoreconf", "-fi"], ["./configure"]]
    if (source / "CMakeLists.txt").exists():
        return [["cmake", "."]]
    return []


def _compilers(folder: Path, records: Path) -> dict[str, str]:
    """An environment in which the usual names run record-cc."""
    folder.mkdir(parents=True)
    recorder = shlex.quote(str(script.ROOT / "bench" / "lib" / "record-cc"))
    for name in ("cc", "gcc"):
        (folder / name).write_text(
            f"#!/bin/sh\nPATH={shlex.quote(os.environ['PATH'])} "
            f"RECORDS={shlex.quote(str(records))} exec {recorder} \"$@\"\n")
        (folder / name).chmod(0o755)
    return {"PATH": f"{folder}:{os.environ['PATH']}",
            "FORCE_UNSAFE_CONFIGURE": "1"}


def _build(source: Path, scratch: Path, jobs: int) -> list[Entry]:
    records = scratch / "records"
    records.mkdir(parents=True)
    environment = _compilers(scratch / "bin", records)
    # With one time for all files, make does not run the Autotools again.
    must(["find", ".", "-exec", "touch", "-h", "-r", scratch, "{}", "+"],
         source)
    for command in _configuration(source):
        if run(command, source, environment, _CPU_LIMIT).status:
            return []
    for probe in records.iterdir():
        probe.unlink()
    run(["make", "-k", f"-j{jobs}"], source, environment, _CPU_LIMIT)
    return [entry for record in records.iterdir()
            for entry in recorded_entries(record)]


def _scratch(source: Path) -> Path:
    return source.with_name(f"{source.name}.records")


def was_begun(source: Path) -> bool:
    """Whether a build was interrupted, so that make would skip some files."""
    return _scratch(source).exists()


def sources_of(source: Path, jobs: int) -> set[Path]:
    """Builds the package unless it has a database, and gives its C files."""
    stored = source / DATABASE
    if not stored.exists():
        scratch = _scratch(source)
        shutil.rmtree(scratch, ignore_errors=True)
        entries = sorted(_build(source, scratch, jobs), key=str)
        by_path = {path_of(entry): entry for entry in entries
                   if path_of(entry).is_file()}
        stored.write_text(json.dumps(list(by_path.values()), indent=1))
        shutil.rmtree(scratch)
        # Fingerprints hash paths from the top of a checkout.
        (source / ".git").mkdir(exist_ok=True)
    return {path_of(entry) for entry in json.loads(stored.read_text())}
