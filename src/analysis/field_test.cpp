#include "analysis/field_test.hpp"

#include <algorithm>
#include <map>

#include "numeric/portable_math.hpp"
#include "world/maze_paths.hpp"

namespace wayfield {
namespace {

constexpr size_t kFolds = 10;
constexpr size_t kStretches = 50;  // of time, dealt to the folds in turn
constexpr size_t kLeastSpikes = 50;
constexpr size_t kCandidateCentres = 60;
constexpr int kWidths = 16;
constexpr int kFitIterations = 12;
constexpr double kLeastLead = 3;  // nats: a likelihood ratio of 20

struct BinnedSpikes {
  BinValues seconds;
  BinValues counts;
  std::vector<int> fired;  // the bins with spikes

  BinnedSpikes(BinValues occupancy, BinValues spikes)
      : seconds(std::move(occupancy)), counts(std::move(spikes)) {
    for (size_t bin = 0; bin < counts.size(); ++bin) {
      if (counts[bin] > 0) fired.push_back(static_cast<int>(bin));
    }
  }

  double log_likelihood(const BinValues& rates) const {
    double total = 0;
    for (size_t bin = 0; bin < rates.size(); ++bin) total -= seconds[bin] * rates[bin];
    for (const int bin : fired) total += counts[bin] * portable::log(rates[bin]);
    return total;
  }
};

class FieldFitter {
 public:
  FieldFitter(const GridMaze& maze, bool is_geodesic) : maze_(maze), is_geodesic_(is_geodesic) {}

  // Over the centres where the cell fires most, and a range of widths.
  FittedField fit(const BinnedSpikes& data) {
    const BinValues rates =
        firing_rates(data.counts, data.seconds, maze_, std::max(maze_.width(), maze_.height()) / 20.0);
    std::vector<int> centres = data.fired;
    std::stable_sort(centres.begin(), centres.end(), [&](int a, int b) { return rates[a] > rates[b]; });
    centres.resize(std::min(centres.size(), kCandidateCentres));
    FittedField best;
    double best_score = -kNoPath;
    for (const int centre : centres) {
      for (int step = 0; step < kWidths; ++step) {
        FittedField field{centre, width_at(step)};
        const double score = fit_heights(shape(centre, step), data, field);
        if (score <= best_score) continue;
        best_score = score;
        best = field;
        for (const float height : shape(centre, step))
          best.rates.push_back(field.background + field.peak * height);
      }
    }
    return best;
  }

 private:
  // The widths that are tried run from 1/40 of the maze to 2/5 of it.
  double width_at(int step) const {
    return std::max(maze_.width(), maze_.height()) / 40.0 * portable::pow(16, step / (kWidths - 1.0));
  }

  const std::vector<float>& shape(int centre, int step) {
    std::array<std::vector<float>, kWidths>& shapes = shapes_[centre];
    if (!shapes[step].empty()) return shapes[step];
    const Square source = maze_.square_at(centre);
    std::vector<double> distances = is_geodesic_ ? geodesic_distances(maze_, source) : std::vector<double>{};
    for (int bin = 0; !is_geodesic_ && bin < maze_.area(); ++bin)
      distances.push_back(length(centre_of(maze_.square_at(bin)) - centre_of(source)));
    for (int each = 0; each < kWidths; ++each) {
      const double width = width_at(each);
      for (const double distance : distances)
        shapes[each].push_back(distance > 6 * width ? 0
                                                    : static_cast<float>(portable::exp(-distance * distance /
                                                                                       (2 * width * width))));
    }
    return shapes[step];
  }

  // By expectation-maximisation: each spike is shared between the field and the background. Returns the
  // log-likelihood, less a constant.
  static double fit_heights(const std::vector<float>& shape, const BinnedSpikes& data, FittedField& field) {
    double seconds = 0;
    double exposure = 0;
    double spikes = 0;
    for (size_t bin = 0; bin < shape.size(); ++bin) {
      seconds += data.seconds[bin];
      exposure += data.seconds[bin] * shape[bin];
      spikes += data.counts[bin];
    }
    double in_field = 0.8 * spikes;
    for (int iteration = 0; iteration <= kFitIterations; ++iteration) {
      field.peak = in_field / exposure;
      // Never under one spike in the recording, or a stray held-out spike would decide everything.
      field.background = std::max(spikes - in_field, 1.0) / seconds;
      in_field = 0;
      for (const int bin : data.fired)
        in_field += data.counts[bin] * field.peak * shape[bin] / (field.background + field.peak * shape[bin]);
    }
    double score = -field.peak * exposure - field.background * seconds;
    for (const int bin : data.fired)
      score += data.counts[bin] * portable::log(field.background + field.peak * shape[bin]);
    return score;
  }

  const GridMaze& maze_;
  bool is_geodesic_;
  std::map<int, std::array<std::vector<float>, kWidths>> shapes_;
};

Estimate total_lead(const std::vector<double>& scores, const std::vector<double>& others) {
  Moments leads;
  for (size_t fold = 0; fold < kFolds; ++fold) leads.add(kFolds * (scores[fold] - others[fold]));
  return leads.estimate();
}

}  // namespace

FieldTest test_field(const BinnedTrack& track, std::span<const size_t> spike_samples) {
  const GridMaze& maze = track.bins().maze;
  const auto evidence = [&](auto is_used) {
    std::vector<size_t> spikes;
    std::copy_if(spike_samples.begin(), spike_samples.end(), std::back_inserter(spikes), is_used);
    return BinnedSpikes(track.occupancy(is_used), track.spike_counts(spikes));
  };
  if (spike_samples.size() < kLeastSpikes) return {};
  std::array fitters{FieldFitter(maze, false), FieldFitter(maze, true)};
  std::array<std::vector<double>, 3> scores;  // Euclidean, geodesic, constant
  for (size_t fold = 0; fold < kFolds; ++fold) {
    const auto is_held_out = [&](size_t sample) {
      return uint64_t{sample} * kStretches / track.size() % kFolds == fold;
    };
    const BinnedSpikes training = evidence([&](size_t sample) { return !is_held_out(sample); });
    const BinnedSpikes held_out = evidence(is_held_out);
    if (training.fired.empty()) return {};
    for (size_t kind = 0; kind < 2; ++kind)
      scores[kind].push_back(held_out.log_likelihood(fitters[kind].fit(training).rates));
    scores[2].push_back(
        held_out.log_likelihood(BinValues(maze.area(), sum(training.counts) / sum(training.seconds))));
  }
  FieldTest test{FieldTest::Verdict::alike, total_lead(scores[1], scores[0])};
  test.field_lead = total_lead(scores[test.geodesic_lead.value > 0 ? 1 : 0], scores[2]);
  if (test.geodesic_lead.low > 0 && test.geodesic_lead.value > kLeastLead)
    test.verdict = FieldTest::Verdict::geodesic;
  if (test.geodesic_lead.high < 0 && test.geodesic_lead.value < -kLeastLead)
    test.verdict = FieldTest::Verdict::euclidean;
  if (test.field_lead.low <= 0) test.verdict = FieldTest::Verdict::no_field;
  const BinnedSpikes all = evidence([](size_t /*sample*/) { return true; });
  test.fits = {fitters[0].fit(all), fitters[1].fit(all)};
  return test;
}

}  // namespace wayfield
