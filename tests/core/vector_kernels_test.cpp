// The kernels that rule work out, against plain loops, on every vector path.
#include <numeric>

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

TEST_P(EveryPath, RoughProductsAreCloseUpperBounds) {
  constexpr int kColumns = 200;
  FloatMatrix matrix(41, kColumns);
  RoughMatrix rough(matrix.rows(), kColumns);
  std::vector<int> rows(matrix.rows());
  std::iota(rows.rbegin(), rows.rend(), 0);
  for (const int row : rows) {
    // From all zeros up to thousands.
    for (int i = 0; i < kColumns; ++i)
      matrix[row][i] = (random.uniform_float() - 0.5F) * static_cast<float>(row * row * row) / 10;
    rough.set_row(row, matrix[row]);
  }
  const auto product = [&](int a, int b) {
    return std::inner_product(matrix[a], matrix[a] + kColumns, matrix[b], 0.0);
  };
  for (const int vector : rows) {
    std::vector<float> bounds(rows.size());
    rough.bound_products(rows, matrix[vector], bounds.data());
    for (const int row : rows) {
      ASSERT_GE(bounds[row], product(row, vector));
      ASSERT_LE(bounds[row],
                product(row, vector) + 1e-3 * std::sqrt(product(row, row) * product(vector, vector)) + 1e-9);
    }
  }
}

}  // namespace
}  // namespace wayfield
