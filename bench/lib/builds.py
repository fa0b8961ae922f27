"""What whole builds cost: with GCC, with many links, with a shared report."""
import shlex
from collections.abc import Iterator
from pathlib import Path

from . import script
from .process import Command
from .speed import Bench, Part, Ratio

TEST_PROGRAMS = 20

# Each test program has one of these, so that together they reach all of zlib.
_TESTS = [
    """uLongf size = sizeof packed, back = sizeof again;
  if (compress2(packed, &size, text, sizeof text, LEVEL) != Z_OK ||
      uncompress(again, &back, packed, size) != Z_OK)
    return 1;
  return memcmp(text, again, back) != 0;""",
    """z_stream out = {.next_in = text, .avail_in = sizeof text,
                  .next_out = packed, .avail_out = sizeof packed};
  if (deflateInit(&out, LEVEL) != Z_OK ||
      deflateSetDictionary(&out, text, 64) != Z_OK ||
      deflate(&out, Z_FINISH) != Z_STREAM_END)
    return 1;
  return deflateEnd(&out) != Z_OK;""",
    """gzFile file = gzopen("test.gz", "wb");
  if (!file || gzwrite(file, text, sizeof text) <= 0 || gzclose(file))
    return 1;
  file = gzopen("test.gz", "rb");
  int size = gzread(file, again, sizeof again);
  return gzclose(file) || size <= 0 || memcmp(text, again, size);""",
    """z_stream in = {.next_in = text, .avail_in = sizeof text,
                 .next_out = again, .avail_out = sizeof again};
  if (inflateInit(&in) != Z_OK)
    return 1;
  int status = inflate(&in, Z_FINISH);
  return inflateEnd(&in) != Z_OK || status != Z_DATA_ERROR;""",
    """return crc32(0, text, sizeof text) == adler32(1, text, sizeof text);""",
]


def _test_program(number: int) -> str:
    return f"""#include <string.h>
#include "zlib.h"
enum {{ LEVEL = {1 + number % 9} }};
Bytef text[4096], packed[8192], again[4096];
int main(void) {{
  for (unsigned i = 0; i < sizeof text; i++)
    text[i] = i * {2 * number + 1} % 251;
  {_TESTS[number % len(_TESTS)]}
}}
"""


def _write(path: Path, text: str) -> Path:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


class BuildBench(Bench):
    """Adds the parts that are about builds."""

    def launcher(self) -> Iterator[Ratio]:
        plain = self._full_build(Path("gcc"), ["-O2", "-g"])
        ours, theirs = self._in_turn(
            [[self._build.wrapper, *command] for command in plain], plain)
        yield Ratio("unwritten-cc gcc / gcc, -O2 -g: CPU", ours.cpu,
                    theirs.cpu, "s", 1.35)

    def _library_makefile(self) -> Path:
        zlib = script.real_code(self._args.work) / "zlib"
        home = self._home / "library"
        objects = [f"{file.stem}.o" for file in sorted(zlib.glob("*.c"))
                   if file.stem != "minigzip"]
        tests = [_write(home / f"test{i}.c", _test_program(i)).stem
                 for i in range(TEST_PROGRAMS)]
        return _write(home / "Makefile", f"""\
VPATH = {zlib} {home}
CFLAGS = -O2 -g -I{zlib} -Wno-deprecated-non-prototype
all: {' '.join(tests)}
libz.a: {' '.join(objects)} ; ar rc $@ $^
{' '.join(tests)}: %: %.o libz.a ; $(CC) $^ -o $@
""")

    def library(self) -> Iterator[Ratio]:
        make: Command = ["make", "-sf", self._library_makefile()]
        ours, plain = self._in_turn(
            [[*make, f"CC={shlex.quote(str(self._build.wrapper))}"]],
            [[*make, f"CC={shlex.quote(str(self._build.llvm('clang')))}"]])
        yield Ratio(f"zlib and {TEST_PROGRAMS} programs / clang: CPU",
                    ours.cpu, plain.cpu, "s", 1.25)

    def _compiles(self, count: int, *flags: str) -> list[Command]:
        """So many files, with five findings each."""
        sources = [_write(self._home / "report" / f"file{i}.c", "".join(
            f"int f{i}_{k}(void) {{ int x; return x + 1; }}\n"
            for k in range(5))) for i in range(count)]
        return [[self._build.wrapper, *flags, "-c", source]
                for source in sources]

    def report(self) -> Iterator[Ratio]:
        """One round only, since each side is hundreds of compiles."""
        size = max(2, int(50 * self._args.scale))
        for name, flags in (
                ("SARIF report", ["--unwritten-format=sarif",
                                  "--unwritten-output=all.sarif"]),
                ("baseline", ["--unwritten-write-baseline=all.json"])):
            large, small = self._in_turn(self._compiles(10 * size, *flags),
                                         self._compiles(size, *flags), runs=1)
            yield Ratio(f"shared {name}, {10 * size} / {size} files: CPU",
                        large.cpu, small.cpu, "s", 13)


def part(name: str) -> Part:
    def measure(bench: Bench) -> Iterator[Ratio]:
        yield from getattr(bench, name)()
    return measure


PARTS = {name: part(name) for name in ("launcher", "library", "report")}
