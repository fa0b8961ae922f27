# shellcheck shell=bash
# What quickstart, run-tests, lint and CI share: installing what is missing, and
# building. All that they say goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
jobs=$(nproc 2>/dev/null || echo 2)

# Debian's Python modules are invisible to any other python3 on the PATH.
python=/usr/bin/python3
[[ -x $python ]] || python=python3

say() { echo "${0##*/}: $*" >&2; }

die() {
  say "$@"
  exit 2
}

# Answers --help with the script's opening comment.
offer_help() {
  if [[ ${1-} == -h || ${1-} == --help ]]; then
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
    exit 0
  fi
}

# The same list is in cmake/LLVM.cmake.
llvm_versions=(22 21 20 19 18 17 16 15 14)

on_debian() { grep -qsx 'ID=debian' /etc/os-release; }

has_apt() { command -v apt-get >/dev/null; }

# is_present KIND NAME, as packages.txt gives them.
is_present() {
  case $1 in
  command) command -v "$2" ;;
  debian) ! on_debian || command -v "$2" ;;
  file) ! on_debian || compgen -G "$2" ;;
  header) cc -E -include "$2" -x c /dev/null ;;
  library) pkg-config --exists "$2" ;;
  python) "$python" -c "import $2" ;;
  *) false ;;
  esac >/dev/null 2>&1
}

# The folder of programs of LLVM $1, if it has what a build needs. It looks
# where cmake/LLVM.cmake does.
llvm_bindir() {
  local config bindir
  for config in "llvm-config-$1" "/usr/lib/llvm-$1/bin/llvm-config" \
    llvm-config; do
    [[ $("$config" --version 2>/dev/null) == "$1".* ]] || continue
    bindir=$("$config" --bindir)
    if [[ -x $bindir/clang && -x $bindir/opt &&
      -f $("$config" --includedir)/llvm-c/Core.h ]]; then
      echo "$bindir"
      return
    fi
  done
  return 1
}

# The version to install: 19, which is tested most, or else the system's own, or
# else the newest that it has.
llvm_on_offer() {
  local version own
  own=$(apt-cache depends llvm-dev 2>/dev/null |
    sed -n 's/.*Depends: llvm-\([0-9]*\)-dev$/\1/p') || true
  for version in 19 $own "${llvm_versions[@]}"; do
    if [[ " ${llvm_versions[*]} " == *" $version "* &&
      $(apt-cache show "llvm-$version-dev" 2>/dev/null) ]]; then
      echo "$version"
      return
    fi
  done
  echo 19
}

# The version that a build in the folder $1 uses: the one that it was told, or
# else the newest complete one, or else the one to install.
llvm_for() {
  local version
  version=$(sed -n 's/^UNWRITTEN_LLVM_VERSION:[A-Z]*=//p' \
    "$1/CMakeCache.txt" 2>/dev/null) || true
  for version in ${version:-"${llvm_versions[@]}" ""}; do
    [[ $version ]] && llvm_bindir "$version" >/dev/null && break
  done
  echo "${version:-$(llvm_on_offer)}"
}

# The packages that the job $1 lacks. A job is one of packages.txt's, or llvm-N
# to build for that version, or lit-N to test on it.
missing_for() {
  local job package kind name version=${1#*-}
  case $1 in
  llvm-*)
    llvm_bindir "$version" >/dev/null ||
      printf '%s\n' "clang-$version" "llvm-$version-dev"
    ;;
  lit-*)
    [[ -x $(llvm_bindir "$version")/FileCheck ]] || echo "llvm-$version-tools"
    ;;
  esac
  while read -r job package kind name; do
    if [[ $job == "$1" ]] && ! is_present "$kind" "$name"; then
      echo "$package"
    fi
  done <"$root/tools/lib/packages.txt"
}

# renamed COLUMN PACKAGE...: Debian's packages as other-systems.txt names them.
renamed() {
  local column=$1 package names
  shift
  for package; do
    while read -ra names; do
      # shellcheck disable=SC2053  # the first name is a pattern
      if [[ $package == ${names[0]-} ]]; then
        package=${names[column]}
        break
      fi
    done <"$root/tools/lib/other-systems.txt"
    echo "$package"
  done | sort -u | xargs
}

# Stops with what to install, on a system without apt.
ask_for() {
  if command -v dnf >/dev/null; then
    die "first run this as root: dnf install $(renamed 1 "$@")"
  elif command -v pacman >/dev/null; then
    die "first run this as root: pacman -S --needed $(renamed 2 "$@")"
  fi
  die "first install these packages, or what your system has in their place" \
    "(the names are Debian's): $*"
}

run_apt() {
  local sudo=()
  ((EUID == 0)) || sudo=(sudo)
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq \
    -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3 -o Dpkg::Use-Pty=0 "$@" >&2
}

# Installs what the given jobs lack, with apt. Elsewhere it names the packages.
install_for() {
  local job missing=()
  mapfile -t missing < <(for job; do missing_for "$job"; done | sort -u)
  ((${#missing[@]})) || return 0
  has_apt || ask_for "${missing[@]}"
  ((EUID == 0)) || command -v sudo >/dev/null ||
    die "first run this as root: apt-get install ${missing[*]}"
  say "installing ${missing[*]}"
  # One broken source fails the update, though the others may be all we need.
  run_apt update || say "could not update every list of packages"
  run_apt install -y --no-install-recommends "${missing[@]}" ||
    die "could not install these packages: ${missing[*]}"
}

# A new system has no lists of packages yet, so it cannot tell which LLVM it has.
learn_llvm_on_offer() {
  has_apt && ! llvm_bindir "$(llvm_for "$1")" >/dev/null || return 0
  [[ $(apt-cache show llvm-dev 2>/dev/null) ]] || run_apt update || true
}

# configure FOLDER [CMAKE_OPTION...]
configure() {
  local folder=$1 first=()
  shift
  # A folder that is already configured keeps its generator.
  [[ -f $folder/CMakeCache.txt ]] || first=(-G Ninja)
  cmake -S "$root" -B "$folder" --log-level=WARNING "${first[@]}" "$@" >&2
}

# build FOLDER [TARGET...]
build() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "$jobs" --target "${@:-all}" >&2
}
