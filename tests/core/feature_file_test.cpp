
#include "file_support.hpp"

namespace wayfield {
namespace {

TEST(FeatureFile, EmptyRowsAboveTheTableAreNotCounted) {
  const FeatureTable table = read_features(",,\n,,\n0.5,2,3\n4,5,6\n");
  EXPECT_EQ(table.columns, 3);
  EXPECT_EQ(table.rows(), 2);
  EXPECT_EQ(read_features("|\n||\n0 ").columns, 1);
}

TEST(FeatureFile, ASpreadsheetsErrorIsNoComment) {
  EXPECT_EQ(read_features("a,b\n# by square\n1,2\n3,4\n").rows(), 2);
  EXPECT_TRUE(refuses([] { read_features("a,b\n1,2\n#N/A,4\n"); }, "Line 3: value 1 is missing"));
  EXPECT_TRUE(refuses([] { read_features("a,b\n1,2\n#DIV/0!,4\n"); }, "'#DIV/0!' is not a number"));
}

}  // namespace
}  // namespace wayfield
