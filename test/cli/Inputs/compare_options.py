"""Compares each list of options with what the programs' --help prints."""

import re
import subprocess
import sys
from pathlib import Path

root, bindir = map(Path, sys.argv[1:])
faults = []


def output(*command):
    return subprocess.run(command, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def names(text):
    return set(re.findall(r"(?<![\w-])--[a-z][a-z-]*", text))


def listed_by(*command):
    lines = output(*command).splitlines()
    return [line for line in lines if line.startswith("  -")]


def completions(function, *words):
    """Bash hands a function its words cut at each equals sign."""
    script = ('source "$1"; run=$2; shift 2; COMP_WORDS=("$@"); '
              'COMP_CWORD=$(($# - 1)); "$run"; echo "${COMPREPLY[@]}"')
    offered = output("bash", "-c", script, "bash",
                     root / "tools/completion/unwritten", function, *words)
    return {word.rstrip("=") for word in offered.split()}


def in_manual(page):
    text = (root / "docs/man" / page).read_text().replace("\\-", "-")
    text = re.sub(r"\\f[BIR]", "", text)
    return names(" ".join(re.findall(r"^\.TP\n(.*)", text, re.M)))


def compare(what, found, wanted):
    if found != wanted or not wanted:
        faults.append(f"{what} lacks {sorted(wanted - found)} "
                      f"and adds {sorted(found - wanted)}")


unwritten = bindir / "unwritten"
commands = set(re.findall(r"^  ([a-z]+) ", output(unwritten, "--help"), re.M))
general = {"--help", "--version"}
compare("the completion of commands", completions("_unwritten", "u", ""),
        commands | general)

everything = set(general)
for command in commands:
    lines = listed_by(unwritten, command, "--help")
    options = names(" ".join(lines))
    everything |= options
    compare(f"the completion of {command}",
            completions("_unwritten", "u", command, "--"),
            options | {"--help"})
    for option, words in re.findall(r"(--[a-z-]+)\[?=([a-z-]+\|[a-z|-]+)",
                                    " ".join(lines)):
        compare(f"the completion of {command} {option}",
                completions("_unwritten", "u", command, option, "="),
                set(words.split("|")))
compare("unwritten.1", in_manual("unwritten.1"), everything)

wrapper = names(" ".join(listed_by(bindir / "unwritten-cc",
                                   "--unwritten-help")))
compare("unwritten-cc.1", in_manual("unwritten-cc.1"), wrapper)
compare("the completion of unwritten-cc",
        completions("_unwritten_cc", "u", "--unwritten-"), wrapper)

rows = re.findall(r"^\| (`-.*?) \| ", (root / "docs/options.md").read_text(),
                  re.M)
compare("docs/options.md", names(" ".join(rows)),
        everything | {name.replace("unwritten-", "") for name in wrapper})

sys.exit("\n".join(faults) or None)
