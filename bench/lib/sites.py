"""Finds, in Clang's syntax tree, the writes that a mutant may remove.

A site is a local variable's initializer, a function's first assignment to some
place, or a memset. It is spelled out in the file itself, not in a macro's
body.
"""
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .syntax import Node, body, parse, read_source, scan, substatements

# The names of a file and of a function in it.
Owner = tuple[str, str]

INITIALIZER, BRACES, VARIABLE, MEMORY, MEMSET = KINDS = (
    "initializer", "braced initializer", "assignment to a variable",
    "assignment to memory", "memset")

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


def _statements(body: Node) -> Iterator[Node]:
    """A function's statements in source order, with commas taken apart."""
    stack = [body]
    while stack:
        node = stack.pop()
        yield node
        if node.get("opcode") == "," or node.get("kind") == "DeclStmt":
            stack += reversed(node["inner"])
        else:
            stack += reversed(substatements(node))


def _initializer(owner: Owner, text: str, node: Node) -> Site | None:
    if "storageClass" in node and node["storageClass"] != "register":
        return None
    if "offset" not in node["loc"]:
        return None
    begin = scan(text, node["loc"]["offset"], "=,;")
    if text[begin] != "=" or "[]" in text[node["loc"]["offset"]:begin]:
        return None
    braced = node["inner"][-1]["kind"] in ("InitListExpr", "StringLiteral")
    return Site(*owner, BRACES if braced else INITIALIZER, begin,
                scan(text, begin, ",;"), node["name"])


def _assignment(owner: Owner, text: str, node: Node) -> Site | None:
    begin = node["range"]["begin"].get("offset")
    if begin is None:
        return None
    equals = scan(text, begin, "=,;)")
    if text[equals] != "=":
        return None
    kind = VARIABLE if node["inner"][0]["kind"] == "DeclRefExpr" else MEMORY
    return Site(*owner, kind, begin, scan(text, begin, ",;)"),
                "".join(text[begin:equals].split()))


def _memset(owner: Owner, text: str, node: Node) -> Site | None:
    place = node.get("range", {}).get("begin", {})
    begin = place.get("expansionLoc", place).get("offset")
    if begin is None or not _MEMSET_CALL.match(text, begin):
        return None
    return Site(*owner, MEMSET, begin, scan(text, begin, ";"), str(begin))


def _function_sites(file: str, text: str, function: Node) -> Iterator[Site]:
    owner = file, function["name"]
    written = {child.get("name") for child in function["inner"]
               if child["kind"] == "ParmVarDecl"}
    for node in _statements(body(function)):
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


def find_sites(path: Path, attributed: bool = False) -> list[Site]:
    """The sites of the file's functions; by default, those unattributed."""
    text = read_source(path)
    return [site for function in parse(["clang-19", "-w"], path).functions
            if attributed or function["inner"][-1]["kind"] == "CompoundStmt"
            for site in _function_sites(path.name, text, function)]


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
