#include "formats/text_file.hpp"

#include "formats/binary_files.hpp"

namespace wayfield {
namespace {

std::string from_utf16(std::string_view bytes, bool big_endian) {
  if (bytes.size() % 2 != 0)
    throw InputError("The file is UTF-16 text, cut off in the middle of a character.");
  const auto unit_at = [&](size_t i) -> unsigned {
    const auto first = static_cast<unsigned char>(bytes[i]);
    const auto second = static_cast<unsigned char>(bytes[i + 1]);
    return big_endian ? first * 256U + second : second * 256U + first;
  };
  std::string text;
  for (size_t i = 0; i < bytes.size(); i += 2) {
    unsigned code = unit_at(i);
    if (code >= 0xD800 && code < 0xDC00 && i + 2 < bytes.size()) {
      i += 2;
      code = 0x10000 + ((code - 0xD800) << 10U) + (unit_at(i) & 0x3FFU);
    }
    append_utf8(text, code);
  }
  return text;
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
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const unsigned trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80U >> trailing) | (code >> (6 * trailing)));
  for (unsigned i = trailing; i-- > 0;) text += static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU));
}

void check_utf8(std::string_view text) {
  int line = 1;
  int owed = 0;  // bytes that must still continue a character
  for (size_t i = 0; i <= text.size(); ++i) {
    const unsigned byte = i < text.size() ? static_cast<unsigned char>(text[i]) : 0;
    if ((owed > 0) != ((byte & 0xC0U) == 0x80U) || byte > 0xF4)
      throw InputError("Line " + std::to_string(line) +
                       " is not UTF-8. Save the file as UTF-8, so that its letters are not guessed at.");
    owed = owed > 0 ? owed - 1 : byte >= 0xF0 ? 3 : byte >= 0xE0 ? 2 : byte >= 0xC0 ? 1 : 0;
    line += byte == '\n' ? 1 : 0;
  }
}

std::string decode_text(std::string_view bytes) {
  constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
  refuse_known_binary(bytes);
  const std::string utf8 = as_utf8(bytes);
  std::string_view rest = utf8;
  while (rest.starts_with(kByteOrderMark)) rest.remove_prefix(kByteOrderMark.size());
  if (rest.find('\0') != std::string_view::npos)
    throw InputError("This is not a text file, nor a binary one that Wayfield knows.");
  if (rest.find('\r') == std::string_view::npos) return std::string(rest);
  std::string text;
  for (size_t i = 0; i < rest.size(); ++i) {
    if (rest[i] != '\r') {
      text += rest[i];
    } else if (!rest.substr(i + 1).starts_with('\n')) {
      text += '\n';
    }
  }
  return text;
}

}  // namespace wayfield
