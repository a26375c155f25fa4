// The test that Gustafson & Daw propose: does a place field follow straight lines, or paths round the walls?
#pragma once

#include "analysis/rate_maps.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {

// rate = background + peak · exp(−d² / 2 width²)
struct FittedField {
  int centre = 0;    // a bin
  double width = 0;  // in bins
  double peak = 0;
  double background = 0;
  BinValues rates;
};

struct FieldTest {
  enum class Verdict { euclidean, geodesic, alike, no_field, too_few_spikes };

  Verdict verdict = Verdict::too_few_spikes;
  // Held-out Poisson log-likelihood in nats, over the whole recording, with 95% intervals from ten folds.
  Estimate geodesic_lead;
  Estimate field_lead;              // of the better field over a constant rate
  std::array<FittedField, 2> fits;  // the Euclidean and then the geodesic field, fitted to all the data
};

FieldTest test_field(const BinnedTrack& track, std::span<const size_t> spike_samples);

}  // namespace wayfield
