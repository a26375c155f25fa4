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
std::vector<std::string> split(std::string_view text, char separator);
std::string join(std::span<const std::string> parts, std::string_view separator);

// The user's text in quotes for a message: shortened, and with control characters replaced.
std::string in_quotes(std::string_view text);

// Characters, not bytes, of UTF-8 text.
int character_count(std::string_view text);

// For the content and the attributes of HTML and SVG.
std::string escape_markup(std::string_view text);

// A finite decimal number, and nothing else.
std::optional<double> parse_number(std::string_view text);

// The shortest text that reads back as the same number.
std::string exact_text(double value);
std::string fixed_text(double value, int decimals);
// Whole numbers in full, others to about three significant digits.
std::string rounded_text(double value);
// "1 run", "2 runs".
std::string counted(int count, std::string_view noun);

// "unknown KIND 'name'", then the nearest known name and the list of all.
std::string unknown_name_message(std::string_view kind, std::string_view name,
                                 std::span<const std::string> known);

}  // namespace wayfield
