// Checks the size and encoding of users' text files, and decodes them to UTF-8 with "\n" line ends.
#pragma once

#include <string>
#include <string_view>

#include "base/input_error.hpp"

namespace wayfield {

inline void check_file_size(size_t bytes) {
  if (bytes > size_t{256} << 20U) throw InputError("The file is too large: the limit is 256 MB.");
}

void append_utf8(std::string& text, unsigned code);

// Accepts byte-order marks, UTF-16, CRLF and CR. Throws InputError for a binary file.
std::string decode_text(std::string_view bytes);

// Checks text that will be shown. Throws InputError, naming the line, if it is in an older code page.
void check_utf8(std::string_view text);

}  // namespace wayfield
