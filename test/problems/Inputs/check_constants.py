"""Usage: check_constants.py FOLDER FIRST_SEED COUNT

Makes each random program test the linear constants that are reported for it,
before each of its lines, and runs it.
"""

import json
import re
import sys
from pathlib import Path

import programs


def test_of(fact: str) -> str:
    """A statement that observes whether the fact is false."""
    name, number = fact.rsplit("=", 1)
    return (f"observe(__LINE__, ({name}) != (__typeof__({name}))"
            f"{int(number) % 2**64}ul);")


def add_tests(lines: list[str], solution: str) -> list[str]:
    tested = [re.sub(r"^observe\(.*", ";", line) for line in lines]
    for function in json.loads(solution)["functions"]:
        for point in function["points"]:
            at = point["line"] - 1
            # The declarations end with that of h.
            if point["point"] != "line" or at < function["line"] + 6:
                continue
            tests = "".join(test_of(fact) for fact in point["facts"]
                            if not re.match(r"t=|.*\{", fact))
            tests += "" if point["reachable"] else "observe(__LINE__, 1);"
            if lines[at].endswith(";"):
                tested[at] = f"{{ {tests} {tested[at]} }}"
            elif lines[at].startswith(("if", "for")):
                tested[at] = f"{tests} {tested[at]}"
    return tested


def main() -> None:
    folder, first, count = Path(sys.argv[1]), *map(int, sys.argv[2:])
    folder.mkdir(exist_ok=True)
    confirmed = 0
    for seed in range(first, first + count):
        lines = programs.generate(seed)
        bitcode = programs.to_bitcode(lines, folder / "program.c")
        solution = programs.output("unwritten", "solve", "--format=json",
                                   "--problem=linear-constants", bitcode)
        rows = programs.run(add_tests(lines, solution), folder, [0])
        for _, _, line, false in rows:
            if false:
                sys.exit(f"seed {seed}: a fact at line {line} is false")
        confirmed += len(rows)
    print(f"{confirmed} facts held")


main()
