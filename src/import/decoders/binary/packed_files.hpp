// The decoders of binary files, each of which adds what it finds to a dataset.
#pragma once

#include "import/decoders/compression.hpp"
#include "import/decoders/dataset.hpp"

namespace wayfield {

void decode_workbook(ZipArchive& archive, Dataset& dataset);
void decode_matlab(std::string_view bytes, UnpackedSize& size, Dataset& dataset);
// An array of objects, of records or of three axes is listed as skipped.
void decode_numpy(std::string_view bytes, std::string name, UnpackedSize& size, Dataset& dataset);

// How a file stores each number. `kind` is NumPy's letter: f, i or u.
struct NumberType {
  char kind = 'f';
  size_t bytes = 8;
  bool is_big_endian = false;
};

// An infinite number becomes a gap.
std::vector<double> numbers_in(std::string_view bytes, NumberType type, UnpackedSize& size);

}  // namespace wayfield
