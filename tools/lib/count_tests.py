"""Adds up the JUnit reports that are named, as lit and CTest write them."""

import sys
from collections import Counter
from xml.etree import ElementTree


def outcome(test: ElementTree.Element) -> str:
    if test.find("failure") is not None or test.find("error") is not None:
        return "failed"
    return "passed" if test.find("skipped") is None else "skipped"


def main() -> None:
    counts = Counter(
        outcome(test)
        for path in sys.argv[1:]
        for test in ElementTree.parse(path).iter("testcase")
    )
    skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
    print(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")


if __name__ == "__main__":
    main()
