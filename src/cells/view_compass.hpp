// Heading from vision (Sheynikhovich et al., equation A10). A sum of cross-correlations with stored views is
// one cross-correlation with their sum, so its cost does not depend on their number.
#pragma once

#include <memory>

#include "cells/view_cells.hpp"

namespace wayfield {

class ViewCompass {
 public:
  struct Weighted {
    int view = 0;
    int weight = 1;  // up to 255
  };

  ViewCompass() = default;
  // Each direction is divided by the weight of the views that saw it.
  ViewCompass(const ViewStore& store, std::span<const Weighted> views);

  // A10 takes the greatest product, which favours turning the busiest part of the stored views into sight.
  // The least squared difference has no such pull.
  enum class Fit { product, difference };

  // The best heading within `reach` radians of `around`, interpolated between columns by a parabola.
  double heading(const Snapshot& snapshot, double around = 0, double reach = std::numbers::pi,
                 Fit fit = Fit::product) const;

 private:
  // Column by column, round the ring and then as far again as a snapshot reaches.
  struct alignas(64) MeanView {
    std::array<float, size_t{kRingColumns} * Snapshot::kChannels + Snapshot::kSize> levels;
  };

  std::unique_ptr<MeanView> mean_view_;
};

}  // namespace wayfield
