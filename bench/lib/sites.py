"""Finds, in Clang's syntax tree, the writes that a mutant may remove.

A site is a local variable's initializer, a function's first assignment to some
place, or a memset. It is spelled out in the file itself, not in a macro's
body. Offsets count bytes, so sources are read as Latin-1.
"""
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .process import must

Node = dict[str, Any]
# The names of a file and of a function in it.
Owner = tuple[str, str]

INITIALIZER, BRACES, VARIABLE, MEMORY, MEMSET = KINDS = (
    "initializer", "braced initializer", "assignment to a variable",
    "assignment to memory", "memset")

_KEPT_KEYS = {"kind", "inner", "range", "loc", "begin", "offset", "name",
              "expansionLoc", "includedFrom", "opcode", "init", "storageClass"}
# For each statement, which of its children are evaluated for effect alone.
_SUBSTATEMENTS = {
    "CompoundStmt": slice(None), "IfStmt": slice(1, None),
    "DoStmt": slice(1), "ForStmt": slice(None, None, 4),
    **dict.fromkeys(["WhileStmt", "SwitchStmt", "CaseStmt", "DefaultStmt",
                     "LabelStmt"], slice(-1, None)),
}
_TOKEN = re.compile(
    r'''/\*.*?\*/|//[^\n]*|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|.''', re.S)
_MEMSET_CALL = re.compile(r"(\(void\) *)?\w*mem(set|zero)\w* *\(", re.I)


@dataclass(frozen=True)
class Site:
    """The text to remove, and the variable or place that it writes."""

    file: str
    function: str
    kind: str
    begin: int
    end: int
    target: str


def read_source(path: Path) -> str:
    return path.read_bytes().decode("latin-1")


def write_source(path: Path, text: str) -> None:
    path.write_bytes(text.encode("latin-1"))


def _scan(text: str, start: int, stops: str) -> int:
    """The offset of the first of the stops that is outside all brackets."""
    depth = 0
    for token in _TOKEN.finditer(text, start):
        if depth == 0 and token[0] in stops:
            return token.start()
        depth += (token[0] in "([{") - (token[0] in ")]}")
    return len(text)


def _statements(body: Node) -> Iterator[Node]:
    """A function's statements in source order, with commas taken apart."""
    stack = [body]
    while stack:
        node = stack.pop()
        yield node
        if node.get("opcode") == "," or node.get("kind") == "DeclStmt":
            stack += reversed(node["inner"])
        elif node.get("kind") in _SUBSTATEMENTS:
            children = node.get("inner", [])[_SUBSTATEMENTS[node["kind"]]]
            stack += reversed(children)


def _initializer(owner: Owner, text: str, node: Node) -> Site | None:
    if "storageClass" in node and node["storageClass"] != "register":
        return None
    if "offset" not in node["loc"]:
        return None
    begin = _scan(text, node["loc"]["offset"], "=,;")
    if text[begin] != "=" or "[]" in text[node["loc"]["offset"]:begin]:
        return None
    braced = node["inner"][-1]["kind"] in ("InitListExpr", "StringLiteral")
    return Site(*owner, BRACES if braced else INITIALIZER, begin,
                _scan(text, begin, ",;"), node["name"])


def _assignment(owner: Owner, text: str, node: Node) -> Site | None:
    begin = node["range"]["begin"].get("offset")
    if begin is None:
        return None
    equals = _scan(text, begin, "=,;)")
    if text[equals] != "=":
        return None
    kind = VARIABLE if node["inner"][0]["kind"] == "DeclRefExpr" else MEMORY
    return Site(*owner, kind, begin, _scan(text, begin, ",;)"),
                "".join(text[begin:equals].split()))


def _memset(owner: Owner, text: str, node: Node) -> Site | None:
    place = node.get("range", {}).get("begin", {})
    begin = place.get("expansionLoc", place).get("offset")
    if begin is None or not _MEMSET_CALL.match(text, begin):
        return None
    return Site(*owner, MEMSET, begin, _scan(text, begin, ";"), str(begin))


def _function_sites(file: str, text: str, function: Node) -> Iterator[Site]:
    owner = file, function["name"]
    written = {child.get("name") for child in function["inner"]
               if child["kind"] == "ParmVarDecl"}
    for node in _statements(function["inner"][-1]):
        if node.get("kind") == "VarDecl":
            written.discard(node["name"])
            site = _initializer(owner, text, node) if "init" in node else None
        elif node.get("opcode") == "=":
            site = _assignment(owner, text, node)
        else:
            site = _memset(owner, text, node)
        if site and site.target not in written:
            written.add(site.target)
            if not re.search(r"\n\s*#", text[site.begin:site.end]):
                yield site


def _is_defined_here(node: Node) -> bool:
    body = node.get("inner", [{}])[-1]
    if node["kind"] != "FunctionDecl" or body.get("kind") != "CompoundStmt":
        return False
    begin = body["range"]["begin"]
    return "offset" in begin and "includedFrom" not in begin


def find_sites(path: Path) -> list[Site]:
    dump = must(["clang-19", "-w", "-fsyntax-only", "-Xclang",
                 "-ast-dump=json", path]).output
    # Duktape's tree is 600 MB of text; most of it is dropped as it is read.
    tree = json.loads(dump, object_pairs_hook=lambda pairs: {
        key: value for key, value in pairs if key in _KEPT_KEYS})
    text = read_source(path)
    return [site for node in tree["inner"] if _is_defined_here(node)
            for site in _function_sites(path.name, text, node)]


def without(text: str, site: Site) -> str:
    """The text less the site, with all else at the same line and column."""
    blank = re.sub(r"[^\t\r\n]", " ", text[site.begin:site.end])
    if site.kind not in (INITIALIZER, BRACES):
        blank = "0" + blank[1:]
    return text[:site.begin] + blank + text[site.end:]


def _switch(code: str, site: Site, number: int) -> str:
    removed, name = f"site_is_removed({number})", site.target
    if site.kind == INITIALIZER:
        return f"= {removed} ? {name} : (__typeof__({name}))({code[1:]})"
    if site.kind == BRACES:
        return (f"{code}, *site_{number} = "
                f"site_forget({number}, &{name}, sizeof {name})")
    return f"({{ if (!{removed}) {code}; }})"


def switchable(text: str, sites: dict[int, Site]) -> str:
    """The text with each numbered site removable at run time.

    It calls the functions of bench/workloads/workload.h.
    """
    pieces, done = [], 0
    for number, site in sorted(sites.items(), key=lambda pair: pair[1].begin):
        pieces += [text[done:site.begin],
                   _switch(text[site.begin:site.end], site, number)]
        done = site.end
    return "".join(pieces) + text[done:]
