// Small string helpers. Numbers are read and written the same way in every locale.
#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace wayfield {

std::string concat(std::initializer_list<std::string_view> parts);
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
std::string capitalised(std::string_view text);
std::vector<std::string> split(std::string_view text, char separator);
std::string join(std::span<const std::string> parts, std::string_view separator);

// The user's text in quotes for a message: shortened, and with control characters replaced.
std::string in_quotes(std::string_view text);

// Replaces control characters, and bytes that are not UTF-8, with question marks.
std::string as_one_line(std::string_view text);

// Counts the characters, not the bytes, of UTF-8 text.
int character_count(std::string_view text);

// Escapes text for the content and the attributes of HTML and SVG.
std::string escape_markup(std::string_view text);

// Reads the comma of "0,1" or "2,5" as a point, but not that of "1,000". Other text stays as it is.
std::string with_decimal_point(const std::string& text);
// Returns nothing unless the whole text is a finite decimal number.
std::optional<double> parse_number(std::string_view text);

// The shortest text that reads back as the same number.
std::string exact_text(double value);
std::string fixed_text(double value, int decimals);
// Whole numbers in full, others to about three significant digits.
std::string rounded_text(double value);
// Writes a count with its noun, as in "1 run" or "2 runs".
std::string counted(int count, std::string_view noun);

template <class Items>
std::vector<std::string> names_of(const Items& items) {
  std::vector<std::string> names;
  for (const auto& item : items) names.emplace_back(item.name);
  return names;
}

// " Did you mean 'name'?" for the nearest known name, or nothing if none is near.
std::string did_you_mean(std::string_view name, std::span<const std::string> known);
// "unknown KIND 'name'", then the nearest known name and the list of all.
std::string unknown_name_message(std::string_view kind, std::string_view name,
                                 std::span<const std::string> known);

}  // namespace wayfield
