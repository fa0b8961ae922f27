"""Saves one small project in several ways, and checks it through -p."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

unwritten, scratch = sys.argv[1:]

SOURCE = """/* café */
void ignore(int *p);
int old(void) { int y; return y; }
int f(void) {
\tint x;
\tignore(&x);
\treturn x;
}
"""
MODELS = "unwritten models 1\n# café\nignore(p): touches nothing\n"
PROJECT = "# café\nversion = 1\nmodels = m 1.models\nbaseline = known.json\n"
BASELINE = json.dumps({
    "format": "unwritten-baseline", "version": 1,
    "findings": [{"file": "a.c", "function": "old", "name": "y",
                  "code": "int old(void) { int y; return y; }"}]}, indent=1)


def check(folder_name, encoding, line_end, source_encoding=None):
    folder = Path(scratch) / folder_name
    folder.mkdir(parents=True)

    def save(name, text, coding=encoding):
        data = text.replace("\n", line_end).encode(coding, "surrogateescape")
        (folder / name).write_bytes(data)

    save("a.c", SOURCE, source_encoding or encoding)
    save("m 1.models", MODELS)
    save(".unwritten", PROJECT)
    save("known.json", BASELINE)
    entry = {"directory": str(folder), "file": str(folder / "a.c"),
             "arguments": ["cc", "-c", "a.c"]}
    save("compile_commands.json",
         json.dumps([entry], indent=1, ensure_ascii=False))
    return subprocess.run([unwritten, "check", "-p", folder], cwd=scratch,
                          capture_output=True)


def expect_finding(*how):
    run = check(*how)
    assert (run.returncode, run.stderr) == (1, b""), (how, run)
    assert run.stdout.count(b"warning:") == 1, (how, run)
    assert b"a.c:7:9: warning: 'x' is used" in run.stdout, (how, run)


shutil.rmtree(scratch, ignore_errors=True)
expect_finding("crlf", "utf-8", "\r\n")
expect_finding("marked é $(touch made); 'x\"", "utf-8-sig", "\r\n")
expect_finding(os.fsdecode(b"latin \xe9"), "latin-1", "\n")
expect_finding("wide", "utf-16", "\r\n", "utf-8")
expect_finding("unmarked", "utf-16-be", "\n", "utf-8")
assert not list(Path(scratch).rglob("made"))

refused = check("wide source", "utf-16", "\n")
assert refused.returncode == 2 and b"UTF-16" in refused.stderr, refused
