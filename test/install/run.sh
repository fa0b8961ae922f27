#!/usr/bin/env bash
# Usage: run.sh LLVM_VERSION [CMAKE_OPTION...]
#
# Builds a fresh clone outside the checkout, installs it and packs it, deletes
# the clone with its build tree, and then uses what was installed. The package
# is installed under a scratch root, so the system stays as it is.
set -euo pipefail
# shellcheck source=tools/lib/setup.sh
source "$(dirname "$0")/../../tools/lib/setup.sh"
trap 'say "line $LINENO failed: $BASH_COMMAND"' ERR
set -E

llvm=$1
shift
if ! git -C "$root" rev-parse --git-dir >/dev/null 2>&1; then
  say "skipped: the sources are not a Git checkout"
  exit 77
fi
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
# The commands get an empty cache, but the compiler keeps its own.
if command -v ccache >/dev/null; then
  CCACHE_DIR=$(ccache --get-config cache_dir)
  export CCACHE_DIR
fi
export XDG_CACHE_HOME=$scratch/cache

# The clone gets the checkout's uncommitted work too, which is what is on test.
make_clone() {
  git clone --quiet "$root" clone
  git -C "$root" diff --binary HEAD | git -C clone apply --allow-empty
  git -C "$root" ls-files -z --others --exclude-standard |
    tar -C "$root" --null -T - -cf - | tar -C clone -xf -
}

# finds_bug COMMAND...: it warns about the example's read, whatever its status.
finds_bug() {
  "$@" >output 2>&1 || true
  grep -q "main.c:.*warning: 'cfg.port' may be used uninitialized" output || {
    cat output
    return 1
  }
}

checks_programs() {
  local prefix=$1 example=$1/share/doc/unwritten/docs/examples/quickstart
  finds_bug "$prefix/bin/unwritten" check "$example"/*.c
  finds_bug "$prefix/bin/unwritten-cc" "$example"/*.c -o example
  finds_bug "$prefix/bin/unwritten-cc" cc "$example"/*.c -o example
  "$prefix/bin/unwritten-c++" -fsyntax-only -xc++ /dev/null
  [[ $(./example 80) == "listening on port 80" ]]
  "$prefix/bin/unwritten" check "$example/parse.c" \
    --models "$prefix/share/unwritten/models/linux.models"

  local plugin bindir
  plugin=$("$prefix/bin/unwritten" config --plugin)
  bindir=$("$prefix/bin/unwritten" config --llvm-bindir)
  [[ $plugin -ef $prefix/lib/libunwritten.so ]]
  finds_bug "$bindir/clang" -g "-fpass-plugin=$plugin" -c -o example.o \
    -include "$example/parse.c" "$example/main.c"
}

builds_tutorial() {
  local prefix=$1 tutorial=$1/share/doc/unwritten/docs/examples/tutorial.c flags
  flags=$(PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig pkg-config --cflags --libs ifds)
  # pkg-config escapes the spaces in a path, which xargs understands.
  xargs cc -o tutorial "$tutorial" <<<"$flags"
  ./tutorial >expected
  [[ -s expected ]]

  rm -rf project
  cmake -S "$root/test/install/Inputs" -B project -G Ninja \
    "-DCMAKE_PREFIX_PATH=$prefix" "-DTUTORIAL=$tutorial"
  cmake --build project
  project/tutorial | cmp - expected
}

is_usable() {
  checks_programs "$1"
  builds_tutorial "$1"
  [[ -s $1/share/man/man1/unwritten.1 && -s $1/share/man/man1/unwritten-cc.1 ]]
  bash -c 'source "$0" && complete -p unwritten' \
    "$1/share/bash-completion/completions/unwritten"
}

install_package() {
  local package=$1 database=system/var/lib/dpkg
  [[ ", $(dpkg-deb --field "$package" Depends)," == *", clang-$llvm,"* ]]
  # This resolves the dependencies, which the empty root could not.
  apt-get install --simulate "./$package"
  mkdir -p "$database"/{info,updates}
  touch "$database/status"
  # Configuring the package would only run ldconfig, which that root lacks.
  PATH=$PATH:/usr/sbin:/sbin dpkg "--root=$scratch/system" --log=/dev/null \
    --force-depends --force-not-root --unpack "$package"
}

make_clone
export CCACHE_BASEDIR=$scratch/clone
cmake -S clone -B clone/build -G Ninja "-DUNWRITTEN_LLVM_VERSION=$llvm" "$@"
finds_bug clone/tools/quickstart
grep -q "there on purpose" output
cmake --install clone/build --prefix "$scratch/first"
if on_debian; then
  cpack --config clone/build/CPackConfig.cmake -B "$scratch"
fi
rm -rf clone _CPack_Packages

mv first "moved é"
is_usable "$scratch/moved é"
if on_debian; then
  install_package unwritten_*.deb
  is_usable "$scratch/system/usr"
fi
