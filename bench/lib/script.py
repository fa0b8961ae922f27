"""The options, folders and error handling that every measure has."""
import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from .process import Failure, must, run

ROOT = Path(__file__).resolve().parents[2]


def folder(text: str) -> Path:
    """An option's path, made absolute since commands run in other folders."""
    return Path(text).resolve()


def positive(text: str) -> int:
    """An option's count, which must be at least 1."""
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not a positive number")
    return int(text)


def parser(description: str | None,
           parallel: bool = True) -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(
        description=description,
        formatter_class=argparse.RawDescriptionHelpFormatter)
    if parallel:
        result.add_argument("-j", "--jobs", type=int, default=os.cpu_count(),
                            help="how many programs to run at once")
    return result


def add_build(options: argparse.ArgumentParser) -> None:
    options.add_argument("--build", type=folder, default=ROOT / "build",
                         help="the build folder to measure (build)")


def add_work(options: argparse.ArgumentParser) -> None:
    options.add_argument(
        "--work", type=folder,
        default=os.environ.get("BENCH_WORK", str(ROOT / "build" / "bench")),
        help="where inputs and results are kept between runs "
             "($BENCH_WORK, or else build/bench)")


def add_parts(options: argparse.ArgumentParser, names: list[str]) -> None:
    """Adds `parts`: those of the names that are given, or else all."""
    def part(name: str) -> str:
        if name not in names:
            raise argparse.ArgumentTypeError(
                f"{name} is none of {', '.join(names)}")
        return name
    options.add_argument("parts", nargs="*", type=part, default=names,
                         metavar="PART", help=f"{', '.join(names)} (all)")


def need_packages(*names: str) -> None:
    """Stops with the command to type unless Debian's packages are there."""
    missing = [name for name in names if run(["dpkg", "-s", name]).status]
    if missing:
        raise Failure(f"first run: apt-get install {' '.join(missing)}")


def real_code(work: Path) -> Path:
    """The folder that holds Duktape, stb and zlib."""
    must([ROOT / "bench" / "real-code", work / "real-code"])
    return work / "real-code"


def progress(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def start(main: Callable[[], bool]) -> NoReturn:
    """Exits with 0 if the measure passes, 1 if not, 2 if it cannot be made."""
    try:
        sys.exit(0 if main() else 1)
    except (Failure, OSError) as error:
        progress(f"{Path(sys.argv[0]).name}: {error}")
        sys.exit(2)
