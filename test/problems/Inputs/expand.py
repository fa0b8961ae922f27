"""Usage: expand.py text|json FULL_TEXT <COMPACT

Checks that the changes of `solve --compact` add up to the full listing.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

Row = set[str] | None  # None where no path reaches


def set_after(sign: str, line: str) -> set[str]:
    found = re.search(f" {sign}{{(.*?)}}( -{{|$)", line)
    return set(filter(None, found[1].split(", "))) if found else set()


def text_rows(text: str) -> Iterator[Row]:
    facts: set[str] = set()
    for line in text.splitlines():
        if ": {" in line:
            facts = set_after("", line)
        facts = facts - set_after("-", line) | set_after(r"\+", line)
        if "use of" not in line:
            yield None if line.endswith("unreachable") else facts


def json_rows(text: str) -> Iterator[Row]:
    for function in json.loads(text)["functions"]:
        facts: set[str] = set()
        for point in function["points"]:
            facts = facts - set(point["removed"]) | set(point["added"])
            yield facts if point["reachable"] else None


rows = {"text": text_rows, "json": json_rows}[sys.argv[1]]
full = list(text_rows(Path(sys.argv[2]).read_text()))
sys.exit(not any(full) or list(rows(sys.stdin.read())) != full)
