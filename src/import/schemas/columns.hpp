// What the schemas share: finding a table's columns by name, and checking what they hold.
#pragma once

#include "base/input_error.hpp"
#include "import/decoders/dataset.hpp"
#include "import/decoders/names.hpp"
#include "import/schemas/reading.hpp"

namespace wayfield {

inline constexpr size_t kNoColumn = std::string::npos;

// What a column may stand for.
struct ColumnRole {
  const char* parameter = "";  // which names the column; empty if only its usual names do
  const char* label = "";
  const char* content = "";  // as a question speaks of it
  Names names;
  const char* without = nullptr;  // the label for having no such column, if that is allowed
};

// With the unit from a row of units, if it names none itself.
Heading heading_of(const Array& column);
std::vector<size_t> columns_among(const Sheet& sheet, Names names);
inline bool has_column(const Sheet& sheet, Names names) { return !columns_among(sheet, names).empty(); }
// Returns the column that is given, or else the one with a usual name, or kNoColumn. It asks if there are
// two.
size_t column_for(const Sheet& sheet, const ColumnRole& role, const std::string& given);
// Offers the likeliest columns first, and then the rest.
[[noreturn]] void ask_for_column(const Sheet& sheet, const ColumnRole& role, std::string_view cause,
                                 const std::vector<size_t>& likeliest = {});
ReadingChoice choice_of(const Sheet& sheet, const ColumnRole& role, size_t column);
// Lists the sheet's other columns as unused, and likewise the file's other sheets and arrays.
void list_unused(const Dataset& file, const Sheet& sheet, const std::vector<size_t>& used, Reading& reading);

// Throws InputError, naming the line, unless the columns hold numbers with one kind of decimal mark. `time`
// may also hold times such as 1:30, or dates. Any of them may be kNoColumn.
void check_numbers(const Sheet& sheet, std::vector<size_t> columns, size_t time = kNoColumn);
// `given` applies to plain numbers whose heading names no unit.
double seconds_per_unit(const Sheet& sheet, size_t time, std::optional<double> given);

// The next four judge a column by its first 200 numbers.
bool rises(const Array& column);
// Whether it rises by much the same step, as the times of frames do.
bool rises_evenly(const Array& column, double tolerance = 2.1);
bool counts_rows(const Array& column);
// Whether it has a few words or whole numbers again and again, as the clusters of spikes do.
bool is_like_labels(const Array& column);
bool is_whole(const Array& column);
// The width of the middle four fifths of the numbers.
double spread_of(std::span<const double> numbers);

// The rows of a table, sorted into groups by their values in some columns.
struct RowGroups {
  explicit RowGroups(std::span<const Array* const> labels);

  std::vector<uint32_t> of_row;
  std::vector<size_t> sizes;
  // The values that differ between groups, joined by slashes. A lone group has all its values.
  std::vector<std::string> names;
};

// Sorts t2c1 before t10c1.
std::string natural_key(std::string_view name);

}  // namespace wayfield
