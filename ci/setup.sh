# shellcheck shell=bash
# Installs what a build lacks, from Debian's packages and npm. Sourced by ./run, from the project's root.
# It changes the system only on Debian 12 and 13. WAYFIELD_SETUP=check never does, and =skip does not even look.

core_packages=(cmake ninja-build xz-utils libeigen3-dev libspectra-dev nlohmann-json3-dev libcli11-dev libstb-dev
  libfast-float-dev libutfcpp-dev)
front_end_packages=(fonts-inter python3-fonttools libgtest-dev)
# The suites that the script knows. Between them they hold every version in cmake/sources.txt.
debian_suites=(bookworm trixie)

fail() {
  echo "run: $*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    fail "installing needs root, and sudo is missing. As root, run: $*"
  fi
}

system_fact() {
  sed -n "s/^$1=//p" "${WAYFIELD_OS_RELEASE:-/etc/os-release}" 2>/dev/null | tr -d '"'
}

may_install() {
  [[ ${WAYFIELD_SETUP:-install} == install && $(system_fact ID) == debian &&
    " ${debian_suites[*]} " == *" $(system_fact VERSION_CODENAME) "* ]]
}

install_packages() {
  [[ ${WAYFIELD_SETUP:-} != skip ]] || return 0
  local package missing=() own="docs/building.md lists the dependencies. If you have them, set WAYFIELD_SETUP=skip."
  command -v dpkg-query >/dev/null || fail "nothing was changed, because this system has no dpkg. $own"
  for package in $(printf '%s\n' "$@" | sort -u); do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  may_install || fail "some packages are missing, and nothing was changed. Install them, and try again:
  sudo apt-get install --no-install-recommends ${missing[*]}
Those are Debian's names. $own"
  echo "Installing Debian packages: ${missing[*]}"
  # One unreachable third-party archive should not stop an install from Debian's.
  as_root apt-get update -qq || echo "run: some package lists could not be updated; trying with the rest" >&2
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

debian_mirror() {
  # shellcheck disable=SC2016 # apt expands $(REPO_URI) itself
  apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' 2>/dev/null | sed -n 1p
}

# private_apt PROGRAM ARGUMENT...: works on a state in build/deps, and leaves the system's alone.
private_apt() {
  local state=$PWD/build/deps/apt
  (cd "$state" && "$1" -qq -o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/parts" \
    -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state/cache" -o "APT::Sandbox::User=$(id -un)" "${@:2}")
}

list_debian_sources() {
  local mirror suite
  if [[ -z $(debian_mirror) ]] && may_install; then as_root apt-get update -qq || true; fi
  mirror=$(debian_mirror)
  [[ -n $mirror ]] || return 1
  rm -rf build/deps/apt
  mkdir -p build/deps/apt/{parts,lists/partial,cache}
  for suite in "${debian_suites[@]}"; do
    echo "deb-src [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $suite main"
  done >build/deps/apt/sources.list
  private_apt apt-get update || true # one suite may be enough
}

# Asks for the revision whose archive has the pinned hash, so a newer version in a suite is never taken for it.
unpack_debian_source() {
  local target=build/deps/$1 package=$2 version=$3 hash=$4 revision
  revision=$(private_apt apt-cache showsrc --only-source "$package" |
    awk -v hash="$hash" '$1 == "Version:" { version = $2 } $1 == hash { found = version } END { print found }')
  [[ -n $revision ]] || return 1
  echo "Fetching the source of $package $revision from Debian"
  private_apt apt-get source --only-source --tar-only --download-only "$package=$revision" >/dev/null || return 1
  local archives=("build/deps/apt/${package}_$version".orig.tar.?z)
  echo "$hash  ${archives[0]}" | sha256sum --check --status || return 1
  mkdir -p "$target"
  tar -xf "${archives[0]}" -C "$target" --strip-components=1 --no-same-owner || fail "could not unpack $package"
  echo "$hash" >"$target/.sha256"
}

# fetch_sources FOLDER...: whatever Debian does not give is left to CMake, which downloads it from upstream.
fetch_sources() {
  local folder package version hash upstream_hash lists=unread
  while read -r -u 3 folder package version hash _ upstream_hash; do
    [[ " $* " == *" $folder "* ]] || continue
    case $(cat "build/deps/$folder/.sha256" 2>/dev/null) in "$hash" | "$upstream_hash") continue ;; esac
    rm -rf "build/deps/$folder"
    if [[ $lists == unread ]]; then
      if list_debian_sources; then lists=ready; else lists=none; fi
    fi
    if [[ $lists == none ]] || ! unpack_debian_source "$folder" "$package" "$version" "$hash"; then
      echo "No Debian mirror offers $package $version here, so CMake will download it from upstream."
    fi
  done 3< <(grep -v '^#' cmake/sources.txt)
  rm -rf build/deps/apt
}

install_npm_packages() {
  cmp -s package-lock.json node_modules/.installed-lock && return 0
  echo "Installing the npm packages of package.json"
  npm ci --no-audit --no-fund --ignore-scripts --loglevel=error
  cp package-lock.json node_modules/.installed-lock
}

# set_up PART...: command-line, native, web, browser, lint, fuzz, package, python, bench, release, arm
set_up() {
  local part packages=("${core_packages[@]}") sources=(httplib libcsv lua md4c pugixml zlib) needs_npm=false
  [[ ${WAYFIELD_SETUP:-install} =~ ^(install|check|skip)$ ]] || fail "WAYFIELD_SETUP is install, check or skip"
  for part in "$@"; do
    case $part in
      command-line) packages+=(g++) ;;
      native) packages+=(g++ libsdl2-dev libgles-dev libgl1-mesa-dri "${front_end_packages[@]}") sources+=(imgui) ;;
      web) packages+=(emscripten "${front_end_packages[@]}") sources+=(imgui sdl) needs_npm=true ;;
      browser) packages+=(chromium xvfb xauth xdotool) needs_npm=true ;;
      lint) packages+=(clang clang-format clang-tidy shellcheck mypy) needs_npm=true ;;
      fuzz) packages+=(clang libclang-rt-dev) ;;
      package) packages+=(dpkg-dev file python3) ;;
      python) packages+=(python3-venv python3-pandas python3-h5py python3-nbclient python3-ipykernel) ;;
      bench) packages+=(python3-numpy python3-numba linux-perf time) ;;
      release) packages+=(git firefox-esr webkit2gtk-driver slurm-wlm munge python3-pandas r-base-core lintian) ;;
      arm) packages+=(g++-aarch64-linux-gnu qemu-user libgtest-dev) ;;
    esac
  done
  if $needs_npm && ! command -v npm >/dev/null; then packages+=(npm); fi
  install_packages "${packages[@]}"
  fetch_sources "${sources[@]}"
  if $needs_npm; then install_npm_packages; fi
}
