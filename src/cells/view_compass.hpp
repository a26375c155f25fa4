// Heading from vision (Sheynikhovich et al., equation A10). A sum of cross-correlations with stored views is
// one cross-correlation with their sum, so its cost does not depend on their number.
#pragma once

#include <memory>

#include "cells/view_cells.hpp"

namespace wayfield {

struct WeightedView {
  int view = 0;
  int weight = 1;  // up to 255
};

// The sum of some stored views, to which more can be added.
struct ViewSum {
  // Indexed by column % 4, then by channel, and then by column / 4.
  using Columns = std::array<std::array<uint32_t, Panorama::kSize / 4>, 4>;

  void add(const ViewStore& store, std::span<const WeightedView> views);

  alignas(64) Columns levels{};
  std::array<int, kRingColumns> coverage{};  // the weight of the views that saw each direction
  int count = 0;
};

class ViewCompass {
 public:
  // A10's sum is plain. An averaged one divides each direction by its coverage.
  enum class Sum { averaged, plain };

  ViewCompass() = default;
  explicit ViewCompass(const ViewSum& views, Sum sum = Sum::averaged);

  // A10 takes the greatest product, which favours turning the busiest part of the stored views into sight.
  // The least squared difference has no such pull.
  enum class Fit { product, difference };

  // The best heading within `reach` radians of `around`, interpolated between columns by a parabola.
  double heading(const Snapshot& snapshot, double around = 0, double reach = std::numbers::pi,
                 Fit fit = Fit::product) const;
  // A10's heading; but of peaks that tie with the highest, the one nearest to `expected`. A sum over N
  // sampled views is only known to about 1/√N of itself, so peaks within three times that are tied.
  double heading_with_ties(const Snapshot& snapshot, double expected) const;

 private:
  // The fit at each of a run of shifts, which has one more at either end to serve the parabola.
  struct Scores {
    int first_shift = 0;
    std::vector<float> values;

    double heading_at(size_t peak) const;
    size_t highest() const;
  };

  Scores scores_near(const Snapshot& snapshot, double around, double reach, Fit fit) const;

  // Column by column, round the ring and then as far again as a snapshot reaches.
  struct alignas(64) MeanView {
    std::array<float, size_t{kRingColumns} * Snapshot::kChannels + Snapshot::kSize> levels;
  };

  std::unique_ptr<MeanView> mean_view_;
  int views_ = 0;
};

}  // namespace wayfield
