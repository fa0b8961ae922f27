"""Debian 12's source packages: their index, and unpacking one.

apt runs with lists and a cache of its own, so the system's are left alone.
"""
import getpass
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from .process import Command, Failure, must, run

RELEASE = "bookworm"
Stanza = dict[str, str]

_SOURCES = Path("/etc/apt/sources.list.d/debian.sources")
_FIELD = re.compile(r"^([\w-]+):(.*(?:\n .*)*)", re.M)


class Archive:
    def __init__(self, home: Path) -> None:
        self._home = home

    def _apt(self, *words: str) -> Command:
        settings = {"Dir::Etc::SourceParts": self._home / "parts",
                    "Dir::Etc::SourceList": "/dev/null",
                    "Dir::State::Lists": self._home / "lists",
                    "Dir::Cache": self._home / "cache",
                    "APT::Sandbox::User": getpass.getuser()}
        return ["apt-get", "-qq",
                *(f"-o{name}={value}" for name, value in settings.items()),
                *words]

    def _update(self) -> None:
        if (self._home / "ready").exists():
            return
        for name in ("parts", "lists/partial", "cache"):
            (self._home / name).mkdir(parents=True, exist_ok=True)
        (self._home / "parts" / _SOURCES.name).write_text(
            re.sub(r"(?m)^Types:.*", "Types: deb deb-src",
                   _SOURCES.read_text()))
        must(self._apt("update"))
        (self._home / "ready").touch()

    def stanzas(self, index: str) -> Iterator[Stanza]:
        """Those of the release's "Sources" or "Packages"."""
        self._update()
        for path in (self._home / "lists").glob(f"*_{RELEASE}_main_*{index}*"):
            text = must(["/usr/lib/apt/apt-helper", "cat-file", path]).output
            for stanza in text.strip().split("\n\n"):
                yield {name: value.strip()
                       for name, value in _FIELD.findall(stanza)}

    def unpack(self, name: str, folder: Path) -> bool:
        """Makes `folder` the package's source, if the mirror has its files."""
        self._update()
        scratch = folder.with_name(f"{folder.name}.download")
        shutil.rmtree(scratch, ignore_errors=True)
        scratch.mkdir(parents=True)
        outcome = run(
            self._apt("source", "--only-source", f"{name}/{RELEASE}"), scratch)
        if not outcome.status:
            next(path for path in scratch.iterdir() if path.is_dir()
                 ).rename(folder)
        shutil.rmtree(scratch)
        if outcome.status and " 404 " not in outcome.errors:
            raise Failure(f"cannot fetch {name}: {outcome.errors}")
        return not outcome.status
