"""Clang's syntax tree of a C file, and the text that it points into.

Offsets count bytes, so sources are read as Latin-1.
"""
import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .process import Command, must

Node = dict[str, Any]

TOKEN = re.compile(
    r'''/\*.*?\*/|//[^\n]*|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|.''', re.S)
_KEPT_KEYS = {"kind", "inner", "range", "loc", "begin", "end", "offset",
              "name", "expansionLoc", "includedFrom", "opcode", "init",
              "storageClass", "variadic"}
# For each statement, which of its children are evaluated for effect alone.
_SUBSTATEMENTS = {
    "CompoundStmt": slice(None), "IfStmt": slice(1, None),
    "DoStmt": slice(1), "ForStmt": slice(None, None, 4),
    **dict.fromkeys(["WhileStmt", "SwitchStmt", "CaseStmt", "DefaultStmt",
                     "LabelStmt"], slice(-1, None)),
}


@dataclass(frozen=True)
class Parsed:
    """The functions whose bodies the file spells out, and Clang's warnings."""

    functions: list[Node]
    warnings: str


def read_source(path: Path) -> str:
    return path.read_bytes().decode("latin-1")


def write_source(path: Path, text: str) -> None:
    path.write_bytes(text.encode("latin-1"))


def scan(text: str, start: int, stops: str) -> int:
    """The offset of the first of the stops that is outside all brackets."""
    depth = 0
    for token in TOKEN.finditer(text, start):
        if depth == 0 and token[0] in stops:
            return token.start()
        depth += (token[0] in "([{") - (token[0] in ")]}")
    return len(text)


def substatements(node: Node) -> list[Node]:
    children: list[Node] = node.get("inner", [])
    return children[_SUBSTATEMENTS.get(node.get("kind", ""), slice(0))]


def body(function: Node) -> Node:
    """A function's body, which its attributes follow; empty if it has none."""
    return next((child for child in function.get("inner", [])
                 if child["kind"] == "CompoundStmt"), {})


def _is_defined_here(node: Node) -> bool:
    if node["kind"] != "FunctionDecl" or not body(node):
        return False
    begin = body(node)["range"]["begin"]
    return "offset" in begin and "includedFrom" not in begin


def parse(compiler: Command, path: Path) -> Parsed:
    outcome = must([*compiler, "-fsyntax-only", "-Xclang", "-ast-dump=json",
                    path])
    # Duktape's tree is 600 MB of text; most of it is dropped as it is read.
    tree = json.loads(outcome.output, object_pairs_hook=lambda pairs: {
        key: value for key, value in pairs if key in _KEPT_KEYS})
    return Parsed(list(filter(_is_defined_here, tree["inner"])),
                  outcome.errors)
