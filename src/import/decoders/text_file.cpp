#include "import/decoders/text_file.hpp"

#include <utf8cpp/utf8.h>

#include <algorithm>

#include "import/decoders/decode.hpp"

namespace wayfield {
namespace {

std::string from_utf16(std::string_view bytes, bool big_endian) {
  if (bytes.size() % 2 != 0)
    throw InputError("The file is UTF-16 text, cut off in the middle of a character.");
  std::u16string units;
  for (size_t i = 0; i < bytes.size(); i += 2)
    units += static_cast<char16_t>(static_cast<unsigned char>(bytes[i + (big_endian ? 0 : 1)]) * 256U +
                                   static_cast<unsigned char>(bytes[i + (big_endian ? 1 : 0)]));
  try {
    return utf8::utf16to8(units);
  } catch (const utf8::exception&) {
    throw InputError("The file is damaged UTF-16 text, or no text at all.");
  }
}

std::string as_utf8(std::string_view bytes) {
  if (bytes.size() >= 2) {
    if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) return from_utf16(bytes, false);
    if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) return from_utf16(bytes, true);
  }
  return std::string(bytes);
}

}  // namespace

void append_utf8(std::string& text, unsigned code) {
  utf8::unchecked::append(code, std::back_inserter(text));
}

void check_utf8(std::string_view text) {
  const auto* const fault = utf8::find_invalid(text.data(), text.data() + text.size());
  if (fault == text.data() + text.size()) return;
  throw InputError("Line " + std::to_string(1 + std::count(text.data(), fault, '\n')) +
                   " is not UTF-8. Save the file as UTF-8, so that its letters are not guessed at.");
}

std::string decode_text(std::string_view bytes) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  refuse_known_binary(bytes);
  std::string text = as_utf8(bytes);
  if (text.find('\0') != std::string::npos)
    throw InputError("This is not a text file, nor a binary one that Wayfield knows.");
  size_t first = 0;
  while (text.compare(first, kByteOrderMark.size(), kByteOrderMark) == 0) first += kByteOrderMark.size();
  size_t kept = 0;
  for (size_t i = first; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
  return text;
}

}  // namespace wayfield
