# Script: writes OUTPUT, a source file whose FUNCTION lists the FILES with their bytes.
set(entries "")
foreach(path IN LISTS FILES)
  string(REGEX MATCH "[^/]+/[^/]+$" name "${path}")
  file(READ "${path}" hex HEX)
  file(SIZE "${path}" size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${hex}")
  string(APPEND entries "      {\"${name}\", {\"${bytes}\", ${size}}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"base/assets.hpp\"
namespace wayfield {
std::span<const Asset> ${FUNCTION}() {
  static constexpr Asset kAssets[] = {
${entries}  };
  return kAssets;
}
}
")
