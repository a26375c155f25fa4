#include "numeric/rough_matrix.hpp"

#include <algorithm>

#include "numeric/float4.hpp"
#include "numeric/kernels.hpp"
#include "numeric/vectors.hpp"
#include "numeric/whole_products.hpp"

namespace wayfield {
namespace {

constexpr float kWordLength = 32767;

// Scales a vector by kWordLength / length, and rounds it.
void scale_to_words(const float* numbers, int count, float length, int16_t* words) {
  on_vector_path([=, scale = kWordLength / length](auto) {
    // The addition leaves the nearest whole number in the low bits.
    for (int i = 0; i < count; ++i)
      words[i] = static_cast<int16_t>(same_bits<int32_t>(numbers[i] * scale + 0x1.8p23F));
  });
}

}  // namespace

float length_bound(const float* numbers, int count) {
  constexpr float kUnderflow = 1e-18F;  // for squares that are too small for a float
  return 1.0001F * std::sqrt(squared_length(numbers, count)) + kUnderflow;
}

RoughMatrix::RoughMatrix(const FloatMatrix& exact, RunProjection projection)
    : projection_(std::move(projection)),
      columns_(projection_.projected_length(exact.stride())),
      stride_(size_t{32} * ((columns_ + 31) / 32)),
      rows_(exact.rows() * stride_),
      row_(columns_) {
  renew_all(exact);
}

float RoughMatrix::project_row(const FloatMatrix& exact, int row) {
  longest_left_out_ =
      std::max(longest_left_out_, projection_.project(exact[row], exact.stride(), row_.data()));
  return length_bound(row_.data(), columns_);
}

void RoughMatrix::renew_all(const FloatMatrix& exact) {
  for (int row = 0; row < exact.rows(); ++row) longest_ = std::max(longest_, project_row(exact, row));
  for (int row = 0; row < exact.rows(); ++row) renew_row(exact, row);
}

void RoughMatrix::renew_row(const FloatMatrix& exact, int row) {
  constexpr float kHeadroom = 1.05F;  // so that a growing row seldom rescales the rest
  const float length = project_row(exact, row);
  if (length > longest_) {
    longest_ = kHeadroom * length;
    return renew_all(exact);
  }
  scale_to_words(row_.data(), columns_, longest_, &rows_[row * stride_]);
}

void RoughMatrix::project(const FloatVector& vector, Projected& projected) const {
  projected.numbers.resize(columns_);
  projected.left_out = longest_left_out_ * projection_.project(vector.data(), static_cast<int>(vector.size()),
                                                               projected.numbers.data());
}

void RoughMatrix::bound_products(std::span<const int> rows, const Projected& vector, float offset,
                                 float* bounds) const {
  static thread_local Words words;
  static thread_local std::vector<uint32_t> products;
  const int count = padded_length(static_cast<int>(rows.size()));
  words.resize(stride_);
  std::fill(words.begin() + columns_, words.end(), 0);
  if (std::ssize(products) < count) products.resize(count);
  const float length = length_bound(vector.numbers.data(), columns_);
  scale_to_words(vector.numbers.data(), columns_, length, words.data());
  whole_products(words, rows_.data(), rows, products.data());
  // Rounding moves each of the two vectors by √columns / 2 at most. The rest allows for the floats' own
  // rounding.
  const float slack =
      longest_ * length * (1.1F * std::sqrt(static_cast<float>(columns_)) / kWordLength + 1e-4F);
  const float unit = longest_ * length / (kWordLength * kWordLength);
  const uint32_t* found = products.data();
  for (int i = 0; i < count; i += 4)
    store(bounds + i,
          __builtin_convertvector(vector_at<int32_t, 16>(found + i), Float4) * unit + (slack + offset));
}

}  // namespace wayfield
