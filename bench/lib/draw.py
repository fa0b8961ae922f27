"""Which of Debian's source packages bench/unseen takes, and in what order.

No rule here looks at what the checker says, or at more of the code than the
names and lengths of its files.
"""
import hashlib
import re
from pathlib import Path

from .debian import Archive, Stanza

SEED = "unwritten-1"
ARCHIVE_BYTES = range(250_000, 8_000_000)
LINES = range(10_000, 150_000)

# A package may need these, and no other library.
LIBRARIES = ["zlib1g-dev", "libbz2-dev", "liblzma-dev", "libncurses-dev",
             "libreadline-dev", "libssl-dev", "libgnutls28-dev", "nettle-dev",
             "libgcrypt20-dev", "libgmp-dev", "libpcre2-dev", "libpcre3-dev",
             "libpng-dev", "libjpeg-dev", "libxml2-dev", "libsqlite3-dev",
             "libevent-dev", "libtirpc-dev", "uuid-dev", "libx11-dev",
             "libxext-dev", "libxft-dev", "libxt-dev"]
_ALWAYS_THERE = ["autotools-dev", "dpkg-dev", "libc6-dev", "linux-libc-dev",
                 "libncurses5-dev", "libncursesw5-dev", "libz-dev",
                 "x11proto-dev"]

# The checker was tuned on these, or they are kept for another measure.
_TAKEN = re.compile(
    r"lua.*|quickjs|libgit2|libuv1|curl|libzstd|expat|c?git|.*redis|zlib|"
    r"duktape|libstb|rsync|dnsmasq|e2fsprogs|binutils|xorg-server|c-ares|htop|"
    r"libarchive|libevent|libgd2|memcached|nginx|libpcap|tmux|xz-utils|vim|"
    r"flac|jemalloc")
# A file of such a name shows a copy of one of them.
_COPIES = re.compile(
    r"lvm\.c|lapi\.c|lua\.h|minilua\.c|quickjs\.[ch]|git2\.h|uv\.h|urldata\.h|"
    r"zstd.*\.[ch]|xmlparse\.c|xmltok\.c|git-compat-util\.h|xdiffi\.c|sds\.c|"
    r"ae\.c|hiredis\.c|inflate\.c|duktape\.c|stb_.*\.h")


def _written_in_c(archive: Archive) -> set[str]:
    """By the tags of the binary packages."""
    languages: dict[str, set[str]] = {}
    for binary in archive.stanzas("Packages"):
        source = binary.get("Source", binary["Package"]).split()[0]
        languages.setdefault(source, set()).update(
            re.findall(r"implemented-in::([\w+]+)", binary.get("Tag", "")))
    return {source for source, used in languages.items()
            if "c" in used and "c++" not in used}


def _is_eligible(source: Stanza) -> bool:
    size = sum(int(line.split()[1]) for line in source["Files"].splitlines())
    needs = [re.findall(r"[\w.+-]+-dev\b", choices)
             for choices in source.get("Build-Depends", "").split(",")]
    return (size in ARCHIVE_BYTES and not _TAKEN.fullmatch(source["Package"])
            and all(set(choices) & {*LIBRARIES, *_ALWAYS_THERE}
                    for choices in needs if choices))


def order(archive: Archive) -> list[str]:
    """All that the index makes eligible, shuffled by the seed."""
    in_c = _written_in_c(archive)
    return sorted(
        {source["Package"] for source in archive.stanzas("Sources")
         if source["Package"] in in_c and _is_eligible(source)},
        key=lambda name: hashlib.sha256(f"{SEED} {name}".encode()).digest())


def count_lines(files: set[Path]) -> int:
    return sum(file.read_bytes().count(b"\n") for file in files)


def objection(source: Path) -> str | None:
    """Why an unpacked package is passed over, if it is."""
    files = {path for path in source.rglob("*.[ch]")
             if path.is_file() and ".pc" not in path.parts}
    copies = sorted(file.name for file in files
                    if _COPIES.fullmatch(file.name))
    if copies:
        return f"embeds {copies[0]}"
    lines = count_lines({file for file in files if file.suffix == ".c"})
    return None if lines in LINES else f"has {lines} lines"
