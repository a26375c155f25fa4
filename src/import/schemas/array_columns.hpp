// The vectors of a MATLAB or NumPy file and the columns of its narrow matrices, and which are positions.
#pragma once

#include <deque>
#include <map>

#include "import/schemas/columns.hpp"

namespace wayfield {

using ColumnList = std::vector<const Array*>;

// A matrix's longer axis is time. Its columns are called NAME_1, NAME_2 and so on, and NAME is their `part`.
class ArrayColumns {
 public:
  // The file must outlive this.
  explicit ArrayColumns(const Dataset& file);

  const ColumnList& all() const { return all_; }
  // Whether the columns of this length are positions, with whatever was recorded at each frame.
  bool are_positions(size_t length) const { return position_groups_.contains(length); }
  std::vector<Sheet> position_sheets() const;

 private:
  std::deque<Array> made_;
  ColumnList all_;
  std::map<size_t, ColumnList> position_groups_;  // by length
};

// The name of a struct's field, or of the array itself, without any index.
std::string field_of(const Array& column);
bool names_spikes(const Array& column);
bool names_times(const Array& column);
// Over its whole length. Gaps are allowed.
bool never_falls(std::span<const double> numbers);

}  // namespace wayfield
