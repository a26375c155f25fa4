// Pearson's r as the paper obtained it, from 20 robots. Its size depends on the sample's, since the larger a
// sample is, the more surely one very long run swamps it.
#pragma once

#include <cstdint>

#include "numeric/statistics.hpp"

namespace wayfield::alabi {

struct BatchCorrelations {
  Estimate median;
  Estimate share_as_low;  // as the paper's r, or lower
};

// Draws batches from the pairs, with replacement. The intervals come from resampling the pairs themselves.
BatchCorrelations batch_correlations(std::span<const double> a, std::span<const double> b, uint64_t seed);

}  // namespace wayfield::alabi
