// Recognises binary files by their first bytes, so that each is either unpacked or refused by its name.
#pragma once

#include <string_view>

namespace wayfield {

inline bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\x03\x04"); }
inline bool is_numpy(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }
inline bool is_matlab_5(std::string_view bytes) { return bytes.starts_with("MATLAB 5.0 MAT-file"); }

// Whether unpacking/unpack.hpp must turn the file into text first.
inline bool is_packed(std::string_view bytes) {
  return is_zip(bytes) || is_numpy(bytes) || is_matlab_5(bytes);
}

// Throws InputError, naming the format and the way to export it, for a binary format that it knows.
void refuse_known_binary(std::string_view bytes);

// In unpacked text, each table follows a line that holds this mark and the table's name.
inline constexpr std::string_view kSheetMark = "\f";
// The prefix of a sheet's name if the sheet is one maze of a set of layouts.
inline constexpr std::string_view kLayoutSheet = "layout:";
// The prefix of a sheet's name if the sheet was made from arrays of positions.
inline constexpr std::string_view kArrayPositions = "positions";

}  // namespace wayfield
