#!/usr/bin/env bash
# clang-tidy on every folder of C++, or on the one named. Most of its time goes on library headers, so a folder
# is read as one unit, as it is compiled. The studies have namespaces of their own, so they make one unit together.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

if (($# == 0)); then
  (echo src/studies && find tests bench src examples -name '*.cpp' -not -path 'src/studies/*' -printf '%h\n') |
    awk '!seen[$0]++' | xargs -n 1 -P "$(nproc)" ci/tidy.sh
  exit
fi

flags=(-std=c++20 -DNDEBUG -I. -Isrc -isystem build/native/third_party/include -isystem build/deps/md4c/src -isystem build/deps/imgui
  -isystem build/deps/zlib -isystem build/deps/zlib/contrib/minizip -isystem build/deps/pugixml/src -isystem build/deps/libcsv -isystem build/deps/lua/src -DZLIB_CONST
  -isystem build/deps/httplib -isystem build/deps/imgui/backends -isystem build/deps/imgui/misc/cpp -DEIGEN_DONT_VECTORIZE
  '-DIMGUI_USER_CONFIG="app/ui/imgui_config.hpp"' '-DWAYFIELD_VERSION=""' '-DWAYFIELD_TEST_DATA=""')
if [[ $1 == src/app/web || $1 == src/worker ]]; then
  sysroot=$(em-config CACHE)/sysroot
  flags+=(--target=wasm32-unknown-emscripten "--sysroot=$sysroot" -isystem "$sysroot/include/c++/v1"
    -isystem "$sysroot/include/compat" -isystem build/deps/sdl/include -isystem build/page -msimd128)
else
  flags+=(-isystem /usr/include/SDL2)
fi

unit=build/tidy/${1//\//-}.cpp
mkdir -p build/tidy
find "$1" -maxdepth "$([[ $1 == src/studies ]] && echo 2 || echo 1)" -name '*.cpp' -printf '#include "%p"\n' | sort >"$unit"
clang-tidy --quiet --config-file=.clang-tidy "$unit" -- "${flags[@]}" 2> >(grep -v 'warnings\? generated' >&2)
