#include "analysis/field_test.hpp"

#include <algorithm>
#include <functional>
#include <numbers>
#include <optional>

#include "analysis/wall_check.hpp"

namespace wayfield {
namespace {

using FieldVerdict = FieldTest::Verdict;

constexpr size_t kFolds = 10;
constexpr size_t kStretches = 50;  // of time, dealt to the folds in turn
constexpr size_t kLeastSpikes = 50;
constexpr double kLeastLead = 3;  // nats: a likelihood ratio of 20

// The limits of the checks, calibrated on simulated cells. A share is of the fitted peak rate.
constexpr double kLeastSecondField = 0.2;
constexpr double kLeastResidualZ = 4;
constexpr double kLeastExplained = 0.85;  // of what a smoothed map gains over a constant rate
constexpr double kLeastReach = 0.2;       // by which the two distances must disagree somewhere
constexpr double kLeastHole = 0.35;
constexpr double kLeastPartialLeak = 0.2;  // and likewise short of the whole
constexpr double kLeastLeakLead = 2;       // nats

enum FieldKind { kEuclidean, kGeodesic };

struct Folds {
  BinnedSpikes all;
  std::vector<std::pair<BinnedSpikes, BinnedSpikes>> parts;  // the training and the held-out data of each

  bool has_spikes() const {
    return sum(all.counts) >= kLeastSpikes && std::none_of(parts.begin(), parts.end(), [](const auto& part) {
             return part.first.fired.empty();
           });
  }
  // The held-out log-likelihood, in each fold, of the rates that `fit` makes from the rest.
  std::vector<double> scores(const std::function<BinValues(const BinnedSpikes&)>& fit) const {
    std::vector<double> found;
    for (const auto& [training, held_out] : parts) found.push_back(held_out.log_likelihood(fit(training)));
    return found;
  }
};

Folds folds_of(const BinnedTrack& track, std::span<const size_t> spike_samples,
               const std::vector<bool>& is_used_bin) {
  const auto evidence = [&](auto is_in_fold) {
    const auto is_used = [&](size_t sample) {
      return track.bin_of(sample) >= 0 && is_used_bin[track.bin_of(sample)] &&
             is_in_fold(uint64_t{sample} * kStretches / track.size() % kFolds);
    };
    return BinnedSpikes(track.occupancy(is_used), track.spike_counts_where(spike_samples, is_used));
  };
  Folds folds{evidence([](size_t /*fold*/) { return true; })};
  for (size_t held_out = 0; held_out < kFolds; ++held_out)
    folds.parts.emplace_back(evidence([&](size_t fold) { return fold != held_out; }),
                             evidence([&](size_t fold) { return fold == held_out; }));
  return folds;
}

Estimate total_lead(const std::vector<double>& scores, const std::vector<double>& others) {
  Moments leads;
  for (size_t fold = 0; fold < kFolds; ++fold) leads.add(kFolds * (scores[fold] - others[fold]));
  return leads.estimate();
}

BinValues constant_rates(const BinnedSpikes& data) {
  BinValues rates(data.counts.size(), sum(data.counts) / sum(data.seconds));
  return rates;
}

struct Comparison {
  FieldTest test;
  double gain = 0;  // of the better field over a constant rate
};

Comparison compare(const Folds& folds,
                   const std::function<FittedField(FieldKind, const BinnedSpikes&)>& fit) {
  const std::array scores{folds.scores([&](const BinnedSpikes& data) { return fit(kEuclidean, data).rates; }),
                          folds.scores([&](const BinnedSpikes& data) { return fit(kGeodesic, data).rates; })};
  const Estimate lead = total_lead(scores[kGeodesic], scores[kEuclidean]);
  const Estimate gain =
      total_lead(scores[lead.value > 0 ? kGeodesic : kEuclidean], folds.scores(constant_rates));
  const FieldVerdict verdict = gain.low <= 0                               ? FieldVerdict::no_field
                               : lead.low > 0 && lead.value > kLeastLead   ? FieldVerdict::geodesic
                               : lead.high < 0 && lead.value < -kLeastLead ? FieldVerdict::euclidean
                                                                           : FieldVerdict::alike;
  return {{verdict, lead, {fit(kEuclidean, folds.all), fit(kGeodesic, folds.all)}}, gain.value};
}

class FieldTester {
 public:
  explicit FieldTester(const GridMaze& maze)
      : maze_(maze),
        smoothing_(std::max(maze.width(), maze.height()) / 25.0),
        fitters_{FieldFitter(maze, false), FieldFitter(maze, true)} {}

  FieldTest with_round_fields(const Folds& folds) {
    return compare(folds,
                   [&](FieldKind kind, const BinnedSpikes& data) { return fitters_[kind].fit_round(data); })
        .test;
  }

  // This also checks the winner against the test's assumptions.
  FieldTest with_ellipses(const Folds& folds, const FieldTest& round) {
    std::array<FieldOutline, 2> starts;
    for (const FieldKind kind : {kEuclidean, kGeodesic}) {
      const FittedField own = fitters_[kind].fit_ellipse(folds.all, round.fits[kind].shape);
      const FittedField other = fitters_[kind].fit_ellipse(folds.all, round.fits[1 - kind].shape);
      starts[kind] = own.score >= other.score ? own.shape : other.shape;
    }
    Comparison found = compare(folds, [&](FieldKind kind, const BinnedSpikes& data) {
      return fitters_[kind].fit_ellipse(data, starts[kind]);
    });
    FieldTest& test = found.test;
    if (test.verdict == FieldVerdict::no_field) return test;
    const FittedField& better = test.fits[test.geodesic_lead.value > 0 ? kGeodesic : kEuclidean];
    if (const std::optional<FieldVerdict> fault = fault_in_residuals(folds.all, better)) {
      test.verdict = *fault;
    } else if (found.gain < kLeastExplained * smoothed_map_gain(folds)) {
      test.verdict = FieldVerdict::misfit;
    } else if (test.verdict == FieldVerdict::geodesic && !reaches_a_wall(folds.all, better)) {
      test.verdict = FieldVerdict::short_of_wall;
    } else if (test.is_decided() && leaks_in_part(folds.all, test)) {
      test.verdict = FieldVerdict::partial_leak;
    }
    return test;
  }

 private:
  // Looks for a patch away from the field that fires well above what is expected there, or for a hole in the
  // field.
  std::optional<FieldVerdict> fault_in_residuals(const BinnedSpikes& data, const FittedField& field) const {
    BinValues expected = data.seconds;
    for (size_t bin = 0; bin < expected.size(); ++bin) expected[bin] *= field.rates[bin];
    expected = smoothed(expected, maze_, smoothing_);
    const BinValues counts = smoothed(data.counts, maze_, smoothing_);
    const BinValues seconds = smoothed(data.seconds, maze_, smoothing_);
    const double bins_averaged = std::max(1.0, 4 * std::numbers::pi * smoothing_ * smoothing_);
    std::optional<FieldVerdict> fault;
    for (size_t bin = 0; bin < expected.size(); ++bin) {
      const double excess = counts[bin] - expected[bin];
      const double variance = std::max(counts[bin], expected[bin]) / bins_averaged;
      if (data.seconds[bin] == 0 || excess * excess <= kLeastResidualZ * kLeastResidualZ * variance) continue;
      const double share = excess / (field.peak * seconds[bin]);
      if (share > kLeastSecondField && field.rates[bin] < field.background + field.peak / 4)
        return FieldVerdict::several_fields;
      if (share < -kLeastHole) fault = FieldVerdict::misfit;
    }
    return fault;
  }

  double smoothed_map_gain(const Folds& folds) const {
    const auto smoothed_rates = [&](const BinnedSpikes& data) {
      BinValues rates = smoothed(data.counts, maze_, smoothing_);
      const BinValues seconds = smoothed(data.seconds, maze_, smoothing_);
      // A little time at the mean rate is added everywhere, so that no rate is zero.
      const double added = 0.02 / static_cast<double>(rates.size());
      const Point mean{added * sum(data.counts), added * sum(data.seconds)};
      for (size_t bin = 0; bin < rates.size(); ++bin)
        rates[bin] = (rates[bin] + mean.x) / (seconds[bin] + mean.y);
      return rates;
    };
    return total_lead(folds.scores(smoothed_rates), folds.scores(constant_rates)).value;
  }

  // A Gaussian's far tail is no evidence: a field that simply ends would also be silent there.
  bool reaches_a_wall(const BinnedSpikes& data, const FittedField& geodesic) {
    const BinValues through = fitters_[kEuclidean].rates_of(geodesic);
    for (size_t bin = 0; bin < through.size(); ++bin) {
      if (data.seconds[bin] > 0 && through[bin] - geodesic.rates[bin] >= kLeastReach * geodesic.peak)
        return true;
    }
    return false;
  }

  bool leaks_in_part(const BinnedSpikes& data, const FieldTest& test) {
    FittedField mixed;
    for (const FittedField& pure : test.fits) {
      FieldOutline start = pure.shape;
      start.leak = 0.5;
      if (Bins{maze_}.index_at(start.centre) < 0) continue;
      const FittedField found = fitters_[kGeodesic].fit_ellipse(data, start);
      if (found.score > mixed.score) mixed = found;
    }
    // A mixture with a fifth of the other kind would gain about 4% of the lead between the two.
    const double least_gain = std::max(kLeastLeakLead, 0.01 * std::abs(test.geodesic_lead.value));
    if (std::min(mixed.shape.leak, 1 - mixed.shape.leak) <= kLeastPartialLeak) return false;
    // The mixture's search went on from theirs, so each pure field gets another from where that ended.
    mixed.shape.leak = 0;
    for (const FieldKind kind : {kEuclidean, kGeodesic}) {
      if (mixed.score <=
          std::max(test.fits[kind].score, fitters_[kind].fit_ellipse(data, mixed.shape).score) + least_gain)
        return false;
    }
    return true;
  }

  const GridMaze& maze_;
  double smoothing_;  // in bins
  std::array<FieldFitter, 2> fitters_;
};

}  // namespace

FieldTest test_field(const BinnedTrack& track, std::span<const size_t> spike_samples) {
  const GridMaze& maze = track.bins().maze;
  const std::vector every_bin(maze.area(), true);
  const Folds whole = folds_of(track, spike_samples, every_bin);
  if (!whole.has_spikes()) return {};
  FieldTester tester(maze);
  FieldTest round = tester.with_round_fields(whole);
  const std::vector<bool> is_clear = clear_bins(maze);
  if (is_clear == every_bin) return round;

  const Folds clear = folds_of(track, spike_samples, is_clear);
  if (!clear.has_spikes()) return round.is_decided() ? FieldTest{} : round;
  // Where the simpler fields already give the answer, they are the ones to show.
  FieldTest full = tester.with_ellipses(clear, round);
  return full.verdict == round.verdict ? round : full;
}

}  // namespace wayfield
