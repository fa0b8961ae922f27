"""Loads each library's models as a user's, so that a misfit gets a message."""

import re
import subprocess
import sys
from pathlib import Path

# By model file: its pkg-config name and its headers.
LIBRARIES = {
    "zlib": ("zlib", "zlib"),
    "openssl": ("openssl", "openssl/ssl openssl/err openssl/hmac openssl/md5 "
                "openssl/rand openssl/sha"),
    "sqlite": ("sqlite3", "sqlite3"),
    "curl": ("libcurl", "curl/curl"),
    "glib": ("gobject-2.0", "glib-object"),
    "ncurses": ("ncursesw", "curses term"),
    "python": ("python3", "Python"),
}
FLAGS = ["-fno-eliminate-unused-debug-types", "-D_GNU_SOURCE"]


def program(models: str, headers: str) -> str:
    """C that names every function and type of the models."""
    entries = re.findall(r"^(\w+(?:,\s+\w+)*)\(([^)]*)\)", models, re.M)
    names = [name for group, _ in entries for name in re.split(r",\s+", group)]
    types = {kind for _, parameters in entries
             for kind in re.findall(r"((?:struct )?\w+) \*", parameters)}
    return "\n".join([
        *(f"#include <{header}.h>" for header in headers.split()),
        # Python declares these only under a macro that renames the others.
        *(f"#undef {name}" if not name.endswith("_SizeT")
          else f"__typeof__({name[1:-6]}) {name};" for name in names),
        f"void *functions[] = {{{', '.join(names)}}};",
        *(f"{kind} *type{n};" for n, kind in enumerate(sorted(types))),
    ])


def main(command: str, folder: str, source: str) -> None:
    for library, (package, headers) in LIBRARIES.items():
        models = Path(folder) / f"{library}.models"
        Path(source).write_text(program(models.read_text(), headers))
        flags = subprocess.check_output(["pkg-config", "--cflags", package])
        run = subprocess.run(
            [command, "check", "--no-cache", "--models", str(models), source,
             "--", *FLAGS, *flags.decode().split()],
            capture_output=True, text=True)
        if run.returncode or run.stderr:
            sys.exit(f"{library}: {run.stderr}")


if __name__ == "__main__":
    main(*sys.argv[1:])
