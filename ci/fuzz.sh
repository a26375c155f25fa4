#!/usr/bin/env bash
# Fuzzes every reader for some seconds each (default 2), under the address and undefined-behaviour sanitizers.
# The layers that read are built again with Clang; the rest come from the native build.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
work=build/fuzz
flags=(-std=c++20 -gline-tables-only -I. -Isrc -isystem build/native/third_party/include -isystem build/deps/md4c/src
  -isystem build/deps/zlib -isystem build/deps/zlib/contrib/minizip -isystem build/deps/pugixml/src -isystem build/deps/libcsv -isystem build/deps/lua/src -DZLIB_CONST -DZ_PREFIX
  '-DWAYFIELD_VERSION=""' "-fsanitize=fuzzer,address,undefined" -fno-sanitize-recover=all)

case ${1:-} in
  compile)
    printf '#include "%s"\n' "$2"/*.cpp >"$work/${2##*/}.cpp"
    exec clang++ "${flags[@]}" -c "$work/${2##*/}.cpp" -o "$work/${2##*/}.o"
    ;;
  reader)
    mkdir -p "$work/corpus/$4"
    WAYFIELD_READER=$4 "$work/readers" "$work/corpus/$4" "tests/fuzz/seeds/$4" -max_total_time="$2" -max_len=8192 \
      -seed="$3" -timeout=20 -artifact_prefix="$work/$4-" >"$work/$4.log" 2>&1 && exit
    tail -n 70 "$work/$4.log" >&2
    exit 1
    ;;
esac

mkdir -p $work
printf '%s\n' src/{serialising,teaching,formats,experiment,editing,running,import,import/decoders,import/decoders/binary,import/schemas,lua,lua/interpreter} tests/fuzz src/base | xargs -n 1 -P "$(nproc)" ci/fuzz.sh compile
clang++ "${flags[@]}" $work/*.o build/native/lib{wayfield_{core,compute,assets},{c,decoding}_libraries}.a -o $work/readers
# The brief run has a fixed seed, so that a failure repeats; 0 draws a new one.
find tests/fuzz/seeds -mindepth 1 -maxdepth 1 -printf '%f\n' | xargs -n 1 -P "$(nproc)" ci/fuzz.sh reader "${1:-2}" $(($# == 0))
echo "The fuzzers found nothing."
