#include "numeric/rough_matrix.hpp"

#include "numeric/float4.hpp"
#include "numeric/selection.hpp"
#include "numeric/vectors.hpp"
#include "numeric/whole_products.hpp"

namespace wayfield {
namespace {

constexpr float kWordLength = 32767;

// Returns the vector's length, after writing the vector scaled to kWordLength and rounded.
float scale_to_words(const float* numbers, int count, int16_t* words) {
  const float length = length_bound(numbers, count);
  on_vector_path([=, scale = kWordLength / length](auto) {
    // The addition leaves the nearest whole number in the low bits.
    for (int i = 0; i < count; ++i)
      words[i] = static_cast<int16_t>(same_bits<int32_t>(numbers[i] * scale + 0x1.8p23F));
  });
  return length;
}

}  // namespace

float length_bound(const float* numbers, int count) {
  constexpr float kUnderflow = 1e-18F;  // for squares that are too small for a float
  std::array<Float4, 4> squares{};
  for (int j = 0; j < count; j += kLanes) {
    squares = {squares[2], squares[3], squares[0] + load4(numbers + j) * load4(numbers + j),
               squares[1] + load4(numbers + j + 4) * load4(numbers + j + 4)};
  }
  return 1.0001F * std::sqrt(lane_sum((squares[0] + squares[1]) + (squares[2] + squares[3]))) + kUnderflow;
}

RoughMatrix::RoughMatrix(int rows, int columns)
    : columns_(padded_length(columns)),
      stride_(size_t{32} * ((columns + 31) / 32)),
      rows_(rows * stride_),
      lengths_(selection_length(rows)) {}

void RoughMatrix::set_row(int row, const float* numbers) {
  lengths_[row] = scale_to_words(numbers, columns_, &rows_[row * stride_]);
}

void RoughMatrix::bound_products(std::span<const int> rows, const float* vector, float* bounds) const {
  static thread_local Words words;
  static thread_local std::vector<uint32_t> products;
  words.assign(stride_, 0);
  products.resize(std::max(products.size(), rows.size() + 3));
  const float length = scale_to_words(vector, columns_, words.data());
  whole_products(words, rows_.data(), rows, products.data());
  // Rounding moves each of the two vectors by √columns / 2 at most. The rest allows for the floats' own
  // rounding.
  const float slack = length * (1.1F * std::sqrt(static_cast<float>(columns_)) / kWordLength + 1e-4F);
  const float unit = length / (kWordLength * kWordLength);
  const uint32_t* found = products.data();
  const float* lengths = lengths_.data();
  for (size_t i = 0; i < rows.size(); i += 4) {
    std::array<int, 4> four;
    for (size_t k = 0; k < 4; ++k) four[k] = rows[std::min(i + k, rows.size() - 1)];
    const Float4 sums = __builtin_convertvector(vector_at<int32_t, 16>(found + i), Float4) * unit + slack;
    const Float4 each = Float4{lengths[four[0]], lengths[four[1]], lengths[four[2]], lengths[four[3]]} * sums;
    for (int k = 3; k >= 0; --k) bounds[four[k]] = each[k];  // backwards, as the last row may be repeated
  }
}

}  // namespace wayfield
