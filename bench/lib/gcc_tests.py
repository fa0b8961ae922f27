"""GCC's test suite, from Debian's package of its source."""
from pathlib import Path

from .process import must
from .script import need_packages

# The tests use old forms of C that Clang now refuses by default.
FLAGS = ["-w", "-std=gnu11", "-Wno-implicit-int",
         "-Wno-implicit-function-declaration", "-Wno-int-conversion",
         "-Wno-incompatible-pointer-types", "-Wno-return-type",
         "-Wno-incompatible-function-pointer-types"]


def unpack(pattern: str, home: Path) -> None:
    """Puts what matches below gcc/testsuite in `home`, less its top folder."""
    if not (home / ".complete").exists():
        need_packages("gcc-12-source")
        home.mkdir(parents=True, exist_ok=True)
        must(["tar", "-xf", max(Path("/usr/src/gcc-12").glob("gcc-*.tar.xz")),
              "-C", home, "--strip-components=4", "--wildcards",
              f"*/gcc/testsuite/{pattern}"])
        (home / ".complete").touch()
