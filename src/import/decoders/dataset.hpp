// What a user's file holds once it is decoded: named, typed arrays. No decoder knows what they are for.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/packet.hpp"

namespace wayfield {

// A value is a plain number, a length of time such as 1:30, a date, a word, or missing.
enum class Form : uint8_t { number, clock, date, word, missing };

// How an array's values were written. Each row is the first of its kind.
struct Spelling {
  std::array<std::optional<size_t>, 5> form_rows;  // by Form
  std::optional<size_t> point_row;
  std::optional<size_t> comma_row;
  bool has_sure_comma = false;  // one that cannot mark thousands

  std::optional<size_t> first(Form form) const { return form_rows[static_cast<size_t>(form)]; }
  void add(Form form, size_t row) { form_rows[static_cast<size_t>(form)] = first(form).value_or(row); }
};

// A table's column, a vector or a matrix.
struct Array {
  std::string name;  // a struct's field is called pos.x, and an entry of a cell array spikes{2}
  // Column by column, with NaN for a word or a gap. Times are in seconds, and dates count from the year 2000.
  std::vector<double> numbers;
  size_t columns = 1;
  std::string part;  // what it is a column of: a body part in a layered header, or a matrix
  std::string unit;  // from a row of units
  // Words, and numbers such as 007 that would print otherwise. `word_at` counts them from 1, and may stop
  // short.
  std::vector<std::string> words;
  std::vector<uint32_t> word_at;
  Spelling spelling;
  // The lengths of a 3-D array, whose numbers are then one column, or of the cell array that holds this one.
  std::optional<std::array<size_t, 3>> axes;
  std::optional<size_t> entry;  // its place in that cell array, with the first axis running fastest

  size_t rows() const { return numbers.size() / columns; }
  std::span<const double> column(size_t index) const {
    return std::span(numbers).subspan(index * rows(), rows());
  }
  bool has(Form form) const { return spelling.first(form).has_value(); }
  uint32_t word_number(size_t row) const { return row < word_at.size() ? word_at[row] : 0; }
  // The value as it was written, or nothing for a gap.
  std::string text(size_t row) const;
  Array transposed() const;
};

// A table: columns of one length.
struct Sheet {
  std::string name;
  std::vector<Array> columns;  // called 1, 2 and so on if there is no header
  bool has_header = true;
  bool is_layered = false;  // DeepLabCut's header of several rows
  std::vector<int> lines;   // of each row in the file; empty if the sheet was made from arrays
  int header_line = 0;
  int comment_rows = 0;
  std::string fault;  // why the rows stop short, if they do
  // Rows such as 1,5 with no known header are two columns, or one with decimal commas. This is the second
  // reading.
  std::optional<Array> decimals;

  size_t rows() const { return columns.empty() ? 0 : columns.front().numbers.size(); }
  int line_of(size_t row) const { return row < lines.size() ? lines[row] : static_cast<int>(row) + 1; }
  // Each throws InputError, naming the line.
  [[noreturn]] void reject(size_t row, std::string_view cause) const;
  [[noreturn]] void reject_header(std::string_view cause) const;
};

struct Dataset {
  std::string name;  // the file's
  std::string fingerprint;
  std::vector<Sheet> sheets;         // of text or a workbook
  std::vector<Array> arrays;         // of a MATLAB or NumPy file. That of a .npy file has no name
  std::vector<std::string> skipped;  // the names of variables that no array can hold
  std::string drawing;               // a small text or picture as it is, since a maze is no table

  // Its name, without any folder.
  std::string base_name() const { return name.substr(name.rfind('/') + 1); }
  // Its name, without any folder or extension.
  std::string stem() const { return base_name().substr(0, base_name().rfind('.')); }
  size_t bytes() const;
  // A sentence that lists its named arrays and sheets, for a message. It may be empty.
  std::string contents() const;
};

// A different short name for each file: its stem, or else more of its path.
std::vector<std::string> titles_of(std::span<const Dataset* const> files);

void put_dataset(PacketWriter& packet, const Dataset& dataset);
Dataset get_dataset(PacketReader& packet);

}  // namespace wayfield
