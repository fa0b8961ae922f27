"""Checks a file, and compares the lines of its warnings with its marks."""

import re
import subprocess
import sys
from pathlib import Path


def main(command: str, source: str, *arguments: str) -> None:
    lines = Path(source).read_text().splitlines()
    marked = {n for n, text in enumerate(lines, 1)
              if text.endswith("// uninit")}
    run = subprocess.run(
        [command, "check", source, *arguments], capture_output=True, text=True
    )
    print(run.stdout, run.stderr)
    warned = {int(n) for n in re.findall(r":(\d+):\d+: warning: ", run.stdout)}
    if run.stderr or warned != marked:
        sys.exit(f"missed: {sorted(marked - warned)}; "
                 f"false: {sorted(warned - marked)}")


if __name__ == "__main__":
    main(*sys.argv[1:])
