# Script: writes OUTPUT, a source file whose FUNCTION lists the FILES (relative to ROOT) with their bytes.
set(entries "")
foreach(name IN LISTS FILES)
  file(READ "${ROOT}/${name}" hex HEX)
  file(SIZE "${ROOT}/${name}" size)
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
