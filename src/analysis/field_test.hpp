// The test that Gustafson & Daw propose: does a place field follow straight lines, or paths round the walls?
// docs/methods.md describes its steps, and gives its error rate.
#pragma once

#include "analysis/field_fit.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {

struct FieldTest {
  // Only `euclidean` and `geodesic` decide the test. The others say why it is undecided.
  enum class Verdict {
    euclidean,
    geodesic,
    alike,
    no_field,
    too_few_spikes,
    walls_misplaced,
    several_fields,
    misfit,
    short_of_wall,
    partial_leak
  };

  bool is_decided() const { return verdict <= Verdict::geodesic; }

  Verdict verdict = Verdict::too_few_spikes;
  // Held-out Poisson log-likelihood in nats, over the whole recording, with its 95% interval from ten folds.
  Estimate geodesic_lead;
  std::array<FittedField, 2> fits;  // the Euclidean and then the geodesic field, fitted to all the data
};

// The walls must have passed check_walls.
FieldTest test_field(const BinnedTrack& track, std::span<const size_t> spike_samples);

}  // namespace wayfield
