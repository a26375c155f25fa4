// Pearson's r over batches of 20 robots, as in the paper. The batch size matters, because a larger sample is
// likelier to hold one very long run that dominates r.
#pragma once

#include <cstdint>

#include "numeric/statistics.hpp"

namespace wayfield::alabi {

struct BatchCorrelations {
  Estimate median;
  Estimate share_as_low;  // the share of batches with r at or below the paper's
};

// Draws batches from the pairs, with replacement. The intervals come from resampling the pairs themselves.
BatchCorrelations batch_correlations(std::span<const double> a, std::span<const double> b, uint64_t seed);

}  // namespace wayfield::alabi
