// Lines and fields of tables as spreadsheets and scripts save them.
#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <vector>

namespace wayfield {

// The delimiters are tried in this order. A space stands for any run of spaces.
inline constexpr std::array kDelimiters{'\t', ';', ',', '|', ' '};

// Walks the lines of decoded text, which must outlive it.
class LineCursor {
 public:
  explicit LineCursor(std::string_view text) : rest_(text) {}

  // Skips lines that hold nothing but spaces and delimiters. False at the end.
  bool next();
  std::string_view line() const { return line_; }
  int number() const { return number_; }
  // Whether the line before was skipped, though it held spaces.
  bool follows_spaces() const { return follows_spaces_; }
  // Throws InputError, naming this line.
  [[noreturn]] void reject(std::string_view cause) const;

 private:
  std::string_view rest_;
  std::string_view line_;
  int number_ = 0;
  bool follows_spaces_ = false;
};

// The fields come out trimmed and unquoted, and empty ones at the end of the line are dropped.
void split_fields(std::string_view line, char delimiter, std::vector<std::string_view>& fields);

// Reads the numbers of one file, which may have decimal points or decimal commas but not both.
class NumberReader {
 public:
  // Nothing for an empty field, NaN, NA and the like. Throws InputError for anything else that is no number.
  std::optional<double> read(std::string_view field, const LineCursor& at);
  // Throws InputError if every comma could as well have marked thousands.
  void finish() const;

 private:
  int point_line_ = 0;
  int comma_line_ = 0;
  bool has_sure_comma_ = false;
};

}  // namespace wayfield
