// The numeric arrays of MATLAB and NumPy files, and how they are laid out as tables of positions and spikes.
#pragma once

#include <optional>
#include <span>

#include "unpacking/compression.hpp"

namespace wayfield {

struct NamedArray {
  std::string name;  // a field is called pos.x, and an entry of a cell array spikes{2}
  size_t rows = 0;
  size_t columns = 0;
  std::vector<double> values;  // column by column
  // The three axis lengths of a 3-D array, whose values are then one column, or of the cell array that holds
  // this array.
  std::vector<size_t> axes;
  std::optional<size_t> entry;  // its place in that cell array, with the first axis running fastest

  std::span<const double> column(size_t index) const { return std::span(values).subspan(index * rows, rows); }
  NamedArray transposed() const;
};

// How a file stores each number. `kind` is NumPy's letter: f, i or u.
struct NumberType {
  char kind = 'f';
  size_t bytes = 8;
  bool is_big_endian = false;
};

std::vector<double> numbers_in(std::string_view bytes, NumberType type, UnpackedSize& size);

// An array that is skipped comes back empty.
enum class OnOtherTypes { refuse, skip };
NamedArray read_numpy(std::string_view bytes, UnpackedSize& size, OnOtherTypes other = OnOtherTypes::refuse);
// Returns the real vectors and matrices, with those inside structs and cell arrays.
std::vector<NamedArray> read_matlab(std::string_view bytes, UnpackedSize& size);

// A table of moves, from a cell array of subjects × layouts × trials whose entries list states; or a set of
// layouts, from a cell array of matrices in which −1 is a gap. Nothing for any other file.
std::optional<std::string> behaviour_tables(const std::vector<NamedArray>& arrays);

// The numbers alone, with no header.
std::string bare_table(const NamedArray& array);
// A sheet of positions, one of spikes, or both. docs/your-data.md says how the arrays are told apart.
std::string tables_of(const std::vector<NamedArray>& arrays);

}  // namespace wayfield
