#include "teaching/names.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wayfield {
namespace {

// The plain letter for each from U+00C0 to U+017F.
constexpr std::string_view kPlainLetters =
    "aaaaaaaceeeeiiiidnooooo ouuuuytsaaaaaaaceeeeiiiidnooooo ouuuuytyaaaaaaccccccccddddeeeeeeeeeegggg"
    "gggghhhhiiiiiiiiiiiijjkkkllllllllllnnnnnnnnnoooooooorrrrrrssssssssttttttuuuuuuuuuuuuwwyyyzzzzzzs";

// Of a letter that takes two bytes in UTF-8.
std::string plain_letter(unsigned code) {
  if (code < 0xC0) return " ";
  if (code < 0x180) return {kPlainLetters[code - 0xC0]};
  if (code >= 0x300 && code < 0x370) return "";  // an accent that is written apart, as on a Mac
  if ((code >= 0x391 && code <= 0x3A9) || (code >= 0x410 && code <= 0x42F)) code += 0x20;  // Greek, Cyrillic
  return {static_cast<char>(0xC0U | (code >> 6U)), static_cast<char>(0x80U | (code & 0x3FU))};
}

std::vector<std::string> name_words(std::string_view name) {
  std::string plain;
  for (size_t i = 0; i < name.size(); ++i) {
    const unsigned byte = static_cast<unsigned char>(name[i]);
    if ((byte & 0xE0U) == 0xC0 && i + 1 < name.size()) {
      plain += plain_letter(((byte & 0x1FU) << 6U) | (static_cast<unsigned char>(name[++i]) & 0x3FU));
    } else {
      plain += byte > 127 || std::isalnum(static_cast<int>(byte)) != 0 ? name[i] : ' ';
    }
  }
  std::vector<std::string> words = split(lower_case(plain), ' ');
  std::erase(words, "");
  return words;
}

// `gap` is what must stand on each side of a word.
bool has_words_of(std::string_view whole, std::string_view part, std::string_view gap) {
  const std::string text = concat({gap, join(name_words(whole), gap), gap});
  const std::vector<std::string> words = name_words(part);
  return std::all_of(words.begin(), words.end(), [&](const std::string& word) {
    return text.find(concat({gap, word, gap})) != std::string::npos;
  });
}

}  // namespace

bool is_same_name(std::string_view one, std::string_view other) {
  return has_words_of(one, other, " ") || has_words_of(other, one, " ");
}

bool is_like_name(std::string_view one, std::string_view other) {
  return has_words_of(one, other, "") || has_words_of(other, one, "");
}

}  // namespace wayfield
