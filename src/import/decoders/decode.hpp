// Recognises a file by its first bytes, and decodes it or refuses it by its name.
#pragma once

#include "import/decoders/dataset.hpp"

namespace wayfield {

// Throws InputError for a file that is damaged, too large, or of a format that is not read.
Dataset decode(std::string name, std::string_view bytes);

// Whether it is a workbook, or a file of MATLAB or NumPy.
bool is_packed(std::string_view bytes);
inline bool is_png(std::string_view bytes) { return bytes.starts_with("\x89PNG"); }
// Throws InputError, naming the format, for a binary file that it knows.
void refuse_known_binary(std::string_view bytes);

// Ends the fingerprint of anything but one text or picture. Earlier releases took those fingerprints from a
// text that they made, so the ones that they stored cannot be compared.
inline constexpr char kPackedMark = '+';

inline bool are_other_files(std::string_view stored, std::string_view present) {
  return stored != present && (stored.ends_with(kPackedMark) || !present.ends_with(kPackedMark));
}

}  // namespace wayfield
