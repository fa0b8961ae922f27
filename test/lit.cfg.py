"""The lit suite: every .c, .ll and .test file here, but for the unit tests.

Run it with build/bin/run-lit [PATH...]. The build's programs and LLVM's
(FileCheck, not, split-file, llvm-dis and so on) are first on the PATH.
"""

import glob
import os
import shlex
import sys

import lit.formats

config = globals()["config"]  # lit runs this file with `config` defined

bindir = os.path.join(config.build_root, "bin")
libdir = os.path.join(config.build_root, "lib")

config.name = "unwritten"
config.test_format = lit.formats.ShTest(execute_external=True)
config.test_source_root = os.path.join(config.source_root, "test")
config.test_exec_root = os.path.join(config.build_root, "test")
config.suffixes = [".c", ".ll", ".test"]
config.excludes = ["Inputs", "common", "tools"] + [
    os.path.basename(path)
    for path in glob.glob(glob.escape(config.test_source_root) + "/*/*_test.c")
]

config.environment["PATH"] = os.pathsep.join(
    [bindir, config.llvm_bindir, config.environment["PATH"]]
)
config.environment["XDG_CACHE_HOME"] = config.test_exec_root + "/cache"

config.available_features.add("llvm-" + config.llvm_major)
# CI runs the slowest tests in one of its builds, and is brief in the others.
if os.environ.get("UNWRITTEN_BRIEF_TESTS"):
    config.available_features.add("brief")
if config.sanitizers:
    config.available_features.add("sanitizers")
    config.available_features.update(
        "sanitize-" + name for name in config.sanitizers.split(",")
    )


def plugin_host(path):
    """The command for a program under which the plugin may be loaded.

    A sanitizer's runtime must be loaded first, and LLVM's leaks are not ours.
    """
    if not config.sanitizer_runtime:
        return shlex.quote(path)
    preload = "LD_PRELOAD=" + config.sanitizer_runtime
    # A crash must stay a signal, which is how the wrapper knows it.
    options = "ASAN_OPTIONS=detect_leaks=0:handle_segv=0"
    return shlex.join(["env", preload, options, path])


# Where one name begins another, the longer comes first.
config.substitutions += [
    ("%unwritten-cc", plugin_host(os.path.join(bindir, "unwritten-cc"))),
    ("%unwritten", shlex.quote(os.path.join(bindir, "unwritten"))),
    ("%clang", plugin_host(os.path.join(config.llvm_bindir, "clang"))),
    ("%opt", plugin_host(os.path.join(config.llvm_bindir, "opt"))),
    ("%plugin", shlex.quote(os.path.join(libdir, "libunwritten.so"))),
    ("%python", shlex.quote(sys.executable)),
    ("%bindir", shlex.quote(bindir)),
    ("%libdir", shlex.quote(libdir)),
    ("%srcroot", shlex.quote(config.source_root)),
]
