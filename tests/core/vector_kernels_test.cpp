// The kernels that rule work out, against plain loops, on every vector path.
#include <numeric>

#include "cells/boundary_cells.hpp"
#include "cells/gabor_filters.hpp"
#include "numeric/kernels.hpp"
#include "numeric/random.hpp"
#include "numeric/rough_matrix.hpp"
#include "numeric/selection.hpp"
#include "numeric/vector_path.hpp"
#include "numeric/whole_products.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

class EveryPath : public testing::TestWithParam<VectorPath> {
 protected:
  void SetUp() override { use_vector_path(GetParam()); }
  void TearDown() override { use_vector_path(widest_vector_path()); }

  Random random{9, 0, Purpose::layout};
};

INSTANTIATE_TEST_SUITE_P(Kernels, EveryPath,
                         testing::Values(VectorPath::baseline, VectorPath::avx2, VectorPath::avx512));

template <class Number>
void expect_plain_products(Random& random, int least, int most) {
  constexpr size_t kLength = 256;
  std::vector<Number> rows(7 * kLength);
  for (Number& each : rows) each = static_cast<Number>(least + random.below(most - least + 1));
  std::fill_n(rows.begin() + 20, 150, 0);
  std::fill_n(rows.begin() + 200, kLength, most);
  const std::vector<int> chosen{6, 0, 1, 4, 4, 2};
  std::vector<uint32_t> expected;
  for (const int row : chosen)
    expected.push_back(std::inner_product(&rows[0], &rows[kLength], &rows[row * kLength], uint32_t{0}));
  std::vector<uint32_t> found(chosen.size());
  whole_products(std::span<const Number>(rows).first(kLength), rows.data(), chosen, found.data());
  EXPECT_EQ(found, expected);
}

TEST_P(EveryPath, WholeProductsAreExact) {
  expect_plain_products<uint8_t>(random, 0, 127);
  expect_plain_products<int16_t>(random, -32767, 32767);
}

TEST_P(EveryPath, SelectsWhatIsAboveTheLevel) {
  std::vector<float> values(selection_length(150));
  for (float& value : values) value = static_cast<float>(random.below(20));
  for (const float level : {-1.0F, 9.0F, 18.0F, 19.0F}) {
    std::vector<int> expected;
    for (int i = 0; i < std::ssize(values); ++i) {
      if (values[i] > level) expected.push_back(i);
    }
    std::vector<int> found(values.size() + kSpareIndices);
    found.resize(select_above(values, level, found.data()));
    EXPECT_EQ(found, expected) << level;
  }
}

float product_of(const float* a, const FloatVector& b) {
  return static_cast<float>(std::inner_product(b.begin(), b.end(), a, 0.0));
}

TEST_P(EveryPath, RoughProductsAreCloseUpperBounds) {
  for (const double width : {0.3, 1.0, 1.3, 3.0}) {
    const BoundaryCells boundary({.width = width});
    const int columns = boundary.size() + 8;
    FloatMatrix matrix(41, columns);
    RoughMatrix rough(matrix, boundary.projection());
    std::vector<int> rows(matrix.rows());
    std::iota(rows.rbegin(), rows.rend(), 0);
    for (const int row : rows) {
      // Each is longer than all before it, and the last is all zeros.
      for (int i = 0; i < columns && row > 0; ++i)
        matrix[row][i] = (random.uniform_float() - 0.5F) * static_cast<float>(42 - row);
      rough.renew_row(matrix, row);
    }
    const auto greatest_excess = [&](const FloatVector& vector) {
      RoughMatrix::Projected projected;
      rough.project(vector, projected);
      std::vector<float> bounds(padded_length(matrix.rows()));
      rough.bound_products(rows, projected, projected.left_out, bounds.data());
      float greatest = 0;
      for (size_t i = 0; i < rows.size(); ++i) {
        EXPECT_GE(bounds[i], product_of(matrix[rows[i]], vector)) << width;
        greatest = std::max(greatest, bounds[i] - product_of(matrix[rows[i]], vector));
      }
      return greatest / length_bound(matrix[1], columns) / length_bound(vector.data(), columns);
    };
    for (const int row : rows) greatest_excess({matrix[row], matrix[row] + columns});
    FloatVector response(columns, 0.01F);
    boundary.respond(std::array{0.2, 1.1, 2.3, 3.6, 5.0, 7.7, 9.4, 10.0}, response.data());
    EXPECT_LT(greatest_excess(response), 0.03) << width;
  }
}

TEST_P(EveryPath, UpdatingARowGivesTheProductOfMultiplyingIt) {
  constexpr int kColumns = 56;
  FloatMatrix matrix(3, kColumns);
  for (int i = 0; i < 3 * kColumns; ++i) matrix[0][i] = random.uniform_float();
  FloatMatrix expected = matrix;
  for (int i = 0; i < kColumns; ++i) expected[0][i] += 0.3F * matrix[1][i] - 0.1F * (matrix[0][i] + 0.7F);
  float product = 0;
  multiply(expected, matrix[2], &product, 1);
  EXPECT_EQ(update_and_multiply({0.3F, 0.1F, 0.7F}, matrix[1], matrix[0], matrix[2], kColumns), product);
  EXPECT_TRUE(std::equal(matrix[0], matrix[0] + kColumns, expected[0]));
}

// The lowest row of filters is always computed in full, so it can stand for any other row.
TEST_P(EveryPath, FiltersThatAreSkippedMissNoSpeck) {
  for (int trial = 0; trial < 2 * Image::kRows; ++trial) {
    const auto filtered = [&, column = random.below(Image::kColumns)](int speck_row) {
      Image image;
      std::fill_n(image.pixels[0], Image::kRows * Image::kStride, 0.5F);
      if (speck_row >= 0) image.pixels[speck_row][Image::slot(column)] = 1;
      Snapshot snapshot;
      apply_gabor_filters(image, snapshot);
      return snapshot;
    };
    const Snapshot whole = filtered(trial / 2);
    for (int row = 1; row < Snapshot::kRows; ++row) {
      const Snapshot lowered = filtered(trial / 2 - row * Image::kFilterPitch);
      ASSERT_TRUE(std::equal(lowered.channel(0), lowered.channel(Snapshot::kOrientations),
                             whole.channel(row * Snapshot::kOrientations)))
          << trial << " " << row;
    }
  }
}

}  // namespace
}  // namespace wayfield
