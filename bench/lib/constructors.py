"""The libraries whose constructors lose one member at a time.

A constructor is a function that allocates an object, or one that it calls to
set the object up. They are listed by name, from the libraries' sources.
"""
import re
import shutil
from pathlib import Path

from .debian import Archive
from .process import Failure
from .script import need_packages, real_code
from .sites import MEMORY, Site
from .syntax import read_source, write_source

CONSTRUCTORS = {
    "zlib": """deflateInit2_ deflateResetKeep lm_init _tr_init init_block
        inflateInit2_ inflateReset2 inflateReset inflateResetKeep
        inflateBackInit_ gz_open gz_reset""".split(),
    "jansson": """json_init json_object json_array string_create json_integer
        json_real hashtable_init list_init init_pair""".split(),
    "bzip2": """BZ2_bzCompressInit init_RL prepare_new_block
        BZ2_bzDecompressInit BZ2_bzWriteOpen BZ2_bzReadOpen""".split(),
}
_FILES = {"zlib": "*.[ch]", "jansson": "src/*.[ch]", "bzip2": "*.[ch]"}
# These have a main, and the checker is to see no caller of the library.
_PROGRAMS = """minigzip.c bzip2.c bzip2recover.c dlltest.c mk251.c spewG.c
    unzcrash.c""".split()


def drops_one_member(library: str, text: str, site: Site) -> bool:
    code = text[site.begin:site.end]
    return (site.function in CONSTRUCTORS[library] and site.kind == MEMORY
            and "->" in site.target
            and len(re.findall(r"(?<![=!<>])=(?!=)", code)) == 1)


def _configure_jansson(folder: Path) -> None:
    """Debian's headers supply the public half of the configuration."""
    need_packages("libjansson-dev")
    name = "jansson_private_config.h"
    for path in folder.iterdir():
        text = re.sub(r"#if(def)? HAVE_CONFIG_H", "#if 1", read_source(path))
        write_source(path, text.replace(f"<{name}>", f'"{name}"'))
    (folder / name).write_text("#define HAVE_STDINT_H 1\n"
                               "#define HAVE_UNISTD_H 1\n")


def _source(library: str, work: Path) -> Path:
    source = work / "sources" / library
    if library == "zlib":
        return real_code(work) / library
    if not source.exists() and not Archive(work / "apt").unpack(library,
                                                                source):
        raise Failure(f"the mirror has no source of {library}")
    return source


def lay_out(library: str, work: Path) -> Path:
    """The folder of the library's files, which compile with no flags."""
    folder = work / "libraries" / library
    if not folder.exists():
        source, partial = _source(library, work), folder.with_suffix(".part")
        partial.mkdir(parents=True, exist_ok=True)
        for path in source.glob(_FILES[library]):
            if path.name not in _PROGRAMS:
                shutil.copy(path, partial)
        if library == "jansson":
            _configure_jansson(partial)
        partial.rename(folder)
    return folder
