"""Rewrites a C file in ways that change neither its behaviour nor its bugs.

A rewrite adds text and renames functions. It splits no line, so each
`// uninit` stays with its read. A function keeps its name and linkage for its
callers, whether they are in macros or in other files:

    int f(int *p) { BODY }

becomes

    int f(int *p); static int f_layer0(int *p) { BODY }
    int f(int *p) { return f_layer0(p); }

with further layers between the two.
"""
import random
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from .syntax import (TOKEN, Node, body, parse, read_source, scan,
                     substatements)

WRAPPERS = 20

# A checker sees no value for the settings. A sanitized run needs some.
_PADDING_PRELUDE = """\
#if __has_feature(memory_sanitizer)
__attribute__((weak)) int pad_settings[8] = {2, 0, 1, -1, 3, 0, 1, 2};
#else
extern int pad_settings[8];
#endif
static long pad_counts[8];
void sink(long value);
static inline void pad_log(int k) { if (pad_settings[k] > 1) sink(k); }
static inline void pad_get(int k, int *out) { *out = pad_settings[k]; }
static inline int pad_try(int k, int *out) {
  if (pad_settings[k] < 0) return -1;
  *out = k;
  return 0;
}
"""
_PADDING = [
    "for (int pad = 0; pad < pad_settings[K]; pad++) sink(pad);",
    "for (int pad = 0; pad < 8; pad++) pad_counts[pad] += K;",
    "if (pad_settings[K]) pad_counts[K]++;",
    "if (pad_settings[K] > 1) sink(K); else pad_counts[K] = 0;",
    "switch (pad_settings[K]) { case 0: pad_counts[0]++; break; "
    "case 1: pad_log(K); }",
    "pad_log(K);",
    "{ int pad; pad_get(K, &pad); pad_counts[K] += pad; }",
    "{ int pad; if (pad_try(K, &pad) == 0) pad_counts[K] = pad; }",
]
_LABELS = {"CaseStmt", "DefaultStmt", "LabelStmt"}
# These mean something else on a static copy, or on each of many layers.
_UNCOPIED_ATTRIBUTES = {"ConstructorAttr", "DestructorAttr", "NakedAttr",
                        "WeakAttr"}


@dataclass(frozen=True, order=True)
class Edit:
    begin: int
    end: int
    text: str


@dataclass(frozen=True)
class Source:
    """One twin's view of a file."""

    text: str
    functions: list[Node]
    # The closing lines of the functions that may return no value.
    open_ends: set[int]


def load(clang: Path, flags: list[str], path: Path) -> Source:
    parsed = parse([clang, *flags, "-Wno-everything", "-Wreturn-type"], path)
    lines = re.findall(r":(\d+):\d+: warning: ", parsed.warnings)
    return Source(read_source(path), parsed.functions, set(map(int, lines)))


def _edited(text: str, edits: list[Edit]) -> str:
    for edit in sorted(edits, reverse=True):
        text = text[:edit.begin] + edit.text + text[edit.end:]
    return text


def _begin(node: Node) -> int:
    """Where the node starts in the file, if need be as a use of a macro."""
    place = node["range"]["begin"]
    return int(place.get("expansionLoc", place)["offset"])


def _block_statements(node: Node) -> Iterator[int]:
    """The offsets at which a block below the node can take a new statement."""
    is_block = node.get("kind") == "CompoundStmt"
    if is_block and "offset" not in node["range"]["begin"]:
        return
    for child in substatements(node):
        while is_block and child["kind"] in _LABELS:
            child = child["inner"][-1]
        if is_block:
            yield _begin(child)
        yield from _block_statements(child)


def _padding_places(text: str, function: Node) -> list[int]:
    """The start of the body, and the statements that begin their lines."""
    return sorted({_begin(body(function)) + 1} | {
        offset for offset in _block_statements(body(function))
        if not text[text.rfind("\n", 0, offset) + 1:offset].strip()})


def padded(source: Source, chance: random.Random) -> str:
    """Puts a loop, branch or call before a third of each function's steps."""
    edits = []
    for function in source.functions:
        places = _padding_places(source.text, function)
        for place in chance.sample(places, (len(places) + 2) // 3):
            code, setting = chance.choice(_PADDING), str(chance.randrange(8))
            edits.append(Edit(place, place, code.replace("K", setting) + " "))
    return _PADDING_PRELUDE + _edited(source.text, edits)


@dataclass(frozen=True)
class Signature:
    """A definition's text up to its body, cut around the name and the list."""

    before: str
    name: str
    parameters: str
    after: str
    arguments: list[str]

    def original(self) -> str:
        return f"{self.before}{self.name}({self.parameters}){self.after}"

    def layer(self, depth: int) -> str:
        return f"{self.name}_layer{depth}"

    def private(self, depth: int, extra: str = "") -> str:
        """The same for a static layer, perhaps with one more parameter."""
        before = re.sub(r"\b(static|extern)\b *", "", self.before)
        parameters = self.parameters
        if extra:
            parameters = f"{parameters}, {extra}" if self.arguments else extra
        return f"static {before}{self.layer(depth)}({parameters}){self.after}"

    def calling(self, callee: str, *extra: str) -> str:
        """A body that hands the arguments on, and the result back."""
        is_void = re.search(r"\bvoid\b[^*]*$", self.before)
        call = f"{callee}({', '.join([*self.arguments, *extra])})"
        return f"{{ {'' if is_void else 'return '}{call}; }}"


def _on_one_line(code: str) -> str:
    return re.sub(r"\s+", " ", TOKEN.sub(
        lambda token: " " if token[0][:2] in ("//", "/*") else token[0], code))


def _signature(source: Source, function: Node) -> Signature | None:
    """None where a layer around the function would not behave as it does."""
    text, children = source.text, function["inner"]
    name = function["loc"].get("offset")
    end = body(function)["range"]["end"].get("offset")
    if (name is None or end is None or function.get("variadic")
            or any(child["kind"] in _UNCOPIED_ATTRIBUTES for child in children)
            or text.count("\n", 0, end) + 1 in source.open_ends):
        return None
    opening = text.index("(", name) + 1
    closing = scan(text, opening, ")")
    before, parameters, after = map(_on_one_line, (
        text[_begin(function):name], text[opening:closing],
        text[closing + 1:_begin(body(function))]))
    # A directive, or the declarations of an old-style definition.
    if re.search("[#;]", before + parameters + after):
        return None
    return Signature(before, function["name"], parameters, after,
                     [child["name"] for child in children
                      if child["kind"] == "ParmVarDecl"])


def _layered(source: Source,
             layers: Callable[[Signature], Iterator[str]]) -> str:
    """Makes each function a layer 0, and appends the layers above it."""
    edits, appended = [], []
    for function in source.functions:
        if signature := _signature(source, function):
            edits.append(Edit(
                _begin(function), _begin(body(function)),
                f"{signature.original().strip()}; {signature.private(0)}"))
            if signature.name == "main":  # Only main may leave this out.
                end = body(function)["range"]["end"]["offset"]
                edits.append(Edit(end, end, "return 0; "))
            appended += [f"\n{layer}" for layer in layers(signature)]
    return _edited(source.text, edits) + "".join(appended)


def wrapped(source: Source, _: random.Random) -> str:
    """Puts each function behind a chain of wrappers."""
    def layers(it: Signature) -> Iterator[str]:
        for depth in range(1, WRAPPERS):
            yield it.private(depth) + it.calling(it.layer(depth - 1))
        yield it.original() + it.calling(it.layer(WRAPPERS - 1))
    return _layered(source, layers)


def called_back(source: Source, _: random.Random) -> str:
    """Has each function called through a parameter of another."""
    def layers(it: Signature) -> Iterator[str]:
        yield (it.private(1, f"__typeof__({it.layer(0)}) *layer_below")
               + it.calling("layer_below"))
        yield it.original() + it.calling(it.layer(1), it.layer(0))
    return _layered(source, layers)


REWRITES: dict[str, Callable[[Source, random.Random], str]] = {
    "padded": padded, "wrapped": wrapped, "callbacks": called_back,
}
