// Checks the size and encoding of users' text files, and decodes them to UTF-8 with "\n" line ends.
#pragma once

#include <string>
#include <string_view>

namespace wayfield {

// Throws InputError above 256 MB.
void check_file_size(size_t bytes);

// Accepts byte-order marks, UTF-16, CRLF and CR. Throws InputError for a binary file.
std::string decode_text(std::string_view bytes);

// Checks text that will be shown. Throws InputError, naming the line, if it is in an older code page.
void check_utf8(std::string_view text);

}  // namespace wayfield
