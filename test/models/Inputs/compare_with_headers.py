"""Checks the built-in models against the declarations in Clang's JSON AST."""

import json
import re
import subprocess
import sys

THE_RESULT = 254  # this and all above it stand for no parameter

# Pointers to these are handles, whose targets the program never reads.
HANDLES = re.compile(r"\b(_*FILE|DIR|__va_list_tag|va_list|__locale_struct)\b")

# The pointers to writable memory that these take are only read, or name a
# region or a handle.
UNWRITTEN_POINTERS = set(
    """basename dlsym freeaddrinfo freeifaddrs iconv iconv_close lfind longjmp
    _longjmp siglongjmp __longjmp_chk madvise malloc_usable_size mmap mmap64
    mprotect msync munmap sem_getvalue timer_settime""".split()
)


def declarations(tree):
    """Maps each function's symbol to its last declaration."""
    return {
        node.get("mangledName", node["name"]): node
        for node in tree["inner"]
        if node["kind"] == "FunctionDecl" and not node.get("isImplicit")
    }


def parameter_types(function):
    return [
        node["type"].get("desugaredQualType", node["type"]["qualType"])
        for node in function.get("inner", [])
        if node["kind"] == "ParmVarDecl"
    ]


def is_pointer(spelling):
    return "*" in spelling or "SOCKADDR_ARG" in spelling


def is_writable(spelling):
    if "*" not in spelling:
        return "__SOCKADDR_ARG" in spelling
    target = spelling.rsplit("*", 1)[0].rsplit("*", 1)[-1]
    return "const" not in target and "(*" not in spelling


def effect_faults(effect, types):
    kind, argument = effect["kind"], effect["argument"]
    if argument < THE_RESULT and not is_pointer(types[argument]):
        yield f"{kind} argument {argument}, which is no pointer"
    elif kind == "writes" and not is_writable(types[argument]):
        yield f"writes argument {argument}, which is const"
    elif kind == "calls" and "(*" not in types[argument]:
        yield f"calls argument {argument}, which is no function"
    elif kind in ("prints", "scans") and argument != len(types) - 1:
        yield f"argument {argument} is not the format"
    for factor in effect["factors"]:
        if factor < THE_RESULT and is_pointer(types[factor]):
            yield f"argument {factor} is no size"


def unlisted_writes(model, types):
    listed = set()
    for effect in model["effects"]:
        if effect["kind"] == "allocates":
            listed.add(effect["other"])
        if effect["kind"] == "calls":
            listed.update(effect["passes"])
        if effect["kind"] != "reads":
            listed.add(effect["argument"])
    for index, spelling in enumerate(types):
        if is_writable(spelling) and not HANDLES.search(spelling):
            if index not in listed:
                yield f"says nothing of writes to argument {index}"


def faults(symbol, model, function):
    types = parameter_types(function)
    if function.get("variadic"):
        types += ["void *"] * (model["parameters"] - len(types))
    if len(types) < model["parameters"] or (
        model["fixed"] and len(types) > model["parameters"]
    ):
        yield f"has {len(types)} parameters"
        return
    for effect in model["effects"]:
        yield from effect_faults(effect, types)
    if symbol not in UNWRITTEN_POINTERS:
        yield from unlisted_writes(model, types)
    if model["returns"] < THE_RESULT:
        if not is_pointer(types[model["returns"]]):
            yield "returns an argument that is no pointer"
    if model["at_most"] < THE_RESULT and is_pointer(types[model["at_most"]]):
        yield "bounds its result by a pointer"
    attributes = {node["kind"] for node in function.get("inner", [])}
    stops = "noreturn" in function["type"]["qualType"]
    if model["never_returns"] != (stops or "C11NoReturnAttr" in attributes):
        yield "disagrees on whether it returns"


def main():
    functions = declarations(json.load(sys.stdin))
    names = "\n".join(functions).encode()
    models = json.loads(subprocess.check_output("print-models", input=names))
    found = [
        f"{symbol}: {fault}"
        for symbol, model in models.items()
        for fault in faults(symbol, model, functions[symbol])
    ]
    if len(models) < 700:
        found.append(f"only {len(models)} declared functions have a model")
    print(len(models), "models compared")
    sys.exit("\n".join(found) or None)


if __name__ == "__main__":
    main()
