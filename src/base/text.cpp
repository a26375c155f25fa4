#include "base/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numeric>

namespace wayfield {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

std::string printed(const char* format, int precision, double value) {
  std::array<char, 352> buffer{};  // the largest double has 309 digits
  const int length = std::snprintf(buffer.data(), buffer.size(), format, precision, value);
  return {buffer.data(), static_cast<size_t>(length)};
}

bool is_whole(double value) { return std::abs(value) < 1e16 && value == std::floor(value); }

// Levenshtein distance.
int edit_distance(std::string_view a, std::string_view b) {
  std::vector<int> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    int diagonal = row[0]++;
    for (size_t j = 1; j < row.size(); ++j) {
      const int replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string concat(std::initializer_list<std::string_view> parts) {
  std::string text;
  for (const std::string_view part : parts) text += part;
  return text;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kSpace = " \t\r\n";
  const size_t first = text.find_first_not_of(kSpace);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kSpace) - first + 1);
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& letter : lowered) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lowered;
}

std::string capitalised(std::string_view text) {
  std::string result(text);
  if (!result.empty() && result.front() >= 'a' && result.front() <= 'z') result.front() -= 'a' - 'A';
  return result;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char letter : text) {
    if (letter == separator) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  return parts;
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
  std::string text;
  for (size_t i = 0; i < parts.size(); ++i) {
    if (i > 0) text += separator;
    text += parts[i];
  }
  return text;
}

std::string in_quotes(std::string_view text) {
  size_t length = std::min<size_t>(text.size(), 80);
  while (length > 0 && length < text.size() && continues_character(text[length])) --length;
  std::string shown(text.substr(0, length));
  std::replace_if(
      shown.begin(), shown.end(), [](char byte) { return static_cast<unsigned char>(byte) < ' '; }, '?');
  return concat({"'", shown, length < text.size() ? "…'" : "'"});
}

std::string as_one_line(std::string_view text) {
  std::string line;
  while (!text.empty()) {
    const auto first = static_cast<unsigned char>(text.front());
    const size_t length = first > 0xF4                   ? 0
                          : first >= 0xF0                ? 4
                          : first >= 0xE0                ? 3
                          : first >= 0xC2                ? 2
                          : first >= ' ' && first < 0x7F ? 1
                                                         : 0;
    const std::string_view letter = text.substr(0, length);
    const bool is_whole = length > 0 && letter.size() == length &&
                          std::all_of(letter.begin() + 1, letter.end(), continues_character);
    line += is_whole ? letter : "?";
    text.remove_prefix(is_whole ? length : 1);
  }
  return line;
}

int character_count(std::string_view text) {
  return static_cast<int>(text.size() - std::count_if(text.begin(), text.end(), continues_character));
}

std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("&<>\"'").find(letter) == std::string_view::npos) {
      escaped += letter;
    } else {
      escaped += concat({"&#", std::to_string(static_cast<int>(letter)), ";"});
    }
  }
  return escaped;
}

std::string with_decimal_point(const std::string& text) {
  const std::vector<std::string> parts = split(trim(text), ',');
  const bool is_decimal = parts.size() == 2 && parse_number(join(parts, ".")) &&
                          (parts[1].size() != 3 || parse_number(parts[0]).value_or(0) == 0);
  return is_decimal ? join(parts, ".") : text;
}

std::optional<double> parse_number(std::string_view text) {
  const std::string digits(trim(text));
  if (digits.empty() || digits.find_first_not_of("0123456789+-.eE") != std::string::npos) return {};
  char* end = nullptr;
  const double value = std::strtod(digits.c_str(), &end);
  if (*end != '\0' || !std::isfinite(value)) return {};
  return value;
}

std::string exact_text(double value) {
  if (is_whole(value)) return fixed_text(value, 0);
  for (const int digits : {15, 16}) {
    std::string text = printed("%.*g", digits, value);
    if (std::strtod(text.c_str(), nullptr) == value) return text;
  }
  return printed("%.*g", 17, value);
}

std::string fixed_text(double value, int decimals) {
  std::string text = printed("%.*f", decimals, value);
  if (text.front() == '-' && text.find_first_not_of("-0.") == std::string::npos) text.erase(0, 1);
  return text;
}

std::string rounded_text(double value) {
  if (is_whole(value)) return fixed_text(value, 0);
  return std::abs(value) >= 10 ? fixed_text(value, 1) : printed("%.*g", 3, value);
}

std::string counted(int count, std::string_view noun) {
  return concat({std::to_string(count), " ", noun, count == 1 ? "" : "s"});
}

std::string did_you_mean(std::string_view name, std::span<const std::string> known) {
  const std::string lowered = lower_case(name.substr(0, 64));
  const std::string* nearest = nullptr;
  int least = static_cast<int>(lowered.size()) / 2 + 2;  // further than this is no typo
  for (const std::string& candidate : known) {
    const bool is_part = lowered.size() >= 3 && candidate.find(lowered) != std::string::npos;
    const int distance = std::min(edit_distance(lowered, candidate), is_part ? 2 : least);
    if (distance < least) {
      least = distance;
      nearest = &candidate;
    }
  }
  return nearest != nullptr ? concat({" Did you mean '", *nearest, "'?"}) : "";
}

std::string unknown_name_message(std::string_view kind, std::string_view name,
                                 std::span<const std::string> known) {
  return concat({"Unknown ", kind, " ", in_quotes(name), ".", did_you_mean(name, known),
                 known.size() > 40 ? "" : concat({" The choices are: ", join(known, ", "), "."})});
}

}  // namespace wayfield
