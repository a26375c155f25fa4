// The lines of a text, their fields, and the value in a field.
#pragma once

#include <functional>
#include <limits>
#include <utility>

#include "import/decoders/dataset.hpp"

namespace wayfield {

// The delimiters are tried in this order. A space stands for any run of spaces.
inline constexpr std::array kDelimiters{'\t', ';', ',', '|', ' '};

// Walks the lines of decoded text, which must outlive it.
class LineCursor {
 public:
  explicit LineCursor(std::string_view text) : rest_(text) {}

  // Skips lines that hold nothing but spaces and delimiters. False at the end.
  bool next();
  // Skips nothing.
  bool step();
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

// A row of a table. It may span several lines, if a field in quotes does.
struct Record {
  int line = 0;
  std::vector<std::string> fields;  // trimmed and unquoted
  bool is_comment = false;
  bool is_unclosed = false;  // a quote runs on to the end of the file

  // Counts the fields up to the last that is not empty.
  size_t width() const;
};

// Returns false once it has seen enough.
using RecordVisitor = std::function<bool(Record&)>;

void visit_records(std::string_view text, char delimiter, const RecordVisitor& visit);
// Splits one line at the first delimiter that it holds. Empty fields at its end are dropped.
std::vector<std::string> fields_in(std::string_view line);

struct Value {
  Form form = Form::word;
  double number = std::numeric_limits<double>::quiet_NaN();

  bool is_numeric() const { return form < Form::word; }
};

// Reads a number with a decimal point or comma, m:ss, h:mm:ss, "2 days h:mm:ss", or an ISO 8601 date and
// time.
Value read_value(std::string_view field);

}  // namespace wayfield
