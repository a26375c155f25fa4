#!/usr/bin/env bash
# clang-tidy on every C++ file, or on the one named. The page's files are read as WebAssembly.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

flags=(-std=c++20 -DNDEBUG -Isrc -isystem build/native/third_party/include -isystem build/deps/imgui
  -isystem build/deps/imgui/backends -isystem build/deps/imgui/misc/cpp -DEIGEN_DONT_VECTORIZE
  '-DIMGUI_USER_CONFIG="app/ui/imgui_config.hpp"' '-DWAYFIELD_VERSION=""' '-DWAYFIELD_TEST_DATA=""')
native=(-isystem /usr/include/SDL2)
sysroot=$(em-config CACHE)/sysroot
web=(--target=wasm32-unknown-emscripten "--sysroot=$sysroot" -isystem "$sysroot/include/c++/v1"
  -isystem "$sysroot/include/compat" -isystem build/deps/sdl/include -msimd128)

check() {
  local file=$1 own=("${native[@]}")
  [[ $file != src/app/web/* && $file != src/worker/* ]] || own=("${web[@]}")
  clang-tidy --quiet "$file" -- "${flags[@]}" "${own[@]}" 2> >(grep -v 'warnings\? generated' >&2)
}

if (($# > 0)); then
  check "$1"
else
  find src tests bench -name '*.cpp' -print0 | xargs -0 -n 1 -P "$(nproc)" ci/tidy.sh
fi
