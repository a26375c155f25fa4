#include "formats/feature_file.hpp"

#include "support.hpp"

namespace wayfield {
namespace {

TEST(FeatureFile, EmptyRowsAboveTheTableAreNotCounted) {
  const FeatureTable table = read_features(",,\n,,\n0.5,2,3\n4,5,6\n");
  EXPECT_EQ(table.columns, 3);
  EXPECT_EQ(table.rows(), 2);
  EXPECT_EQ(read_features("|\n||\n0 ").columns, 1);
}

}  // namespace
}  // namespace wayfield
