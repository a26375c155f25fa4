#include "running/sweep.hpp"

#include <algorithm>
#include <mutex>
#include <set>

#include "base/input_error.hpp"
#include "numeric/random.hpp"

namespace wayfield {
namespace {

// Far enough that it is fresh also where run i takes seed + i.
constexpr uint32_t kFreshSeedOffset = 1000003;
constexpr size_t kMostLivePoints = 400;

}  // namespace

PackedMeasures::PackedMeasures(const Measures& measures) {
  static std::mutex mutex;
  static std::set<std::string> names;
  const std::lock_guard lock(mutex);
  entries_.reserve(measures.size());
  for (const auto& [name, value] : measures) entries_.emplace_back(&*names.insert(name).first, value);
}

Measures PackedMeasures::unpacked() const {
  Measures measures;
  for (const auto& [name, value] : entries_) measures.emplace_back(*name, value);
  return measures;
}

SweepPlan::SweepPlan(Document base, SweepRequest request)
    : base_(std::move(base)), request_(std::move(request)) {
  base_.view = {};
  if (request_.variations.empty())
    throw InputError("Nothing is varied. Name a parameter and its values, such as alpha=0.1,0.2,0.5.");
  for (const auto& [name, text] : request_.variations)
    add_variation(variations_, base_.parameter(name), text, request_.random_points > 0);
  size_ = request_.random_points > 0 ? request_.random_points : grid_size(variations_);
  if (size_ > kMaxSweepPoints) throw InputError("The sweep is too large: the limit is 100,000 points.");
  if (request_.rescored > 0 && base_.experiment().find("seed") == nullptr)
    throw InputError("This experiment has no seed, so nothing can be scored again.");
  if (request_.rescoring_runs > 0) base_.with({{"runs", std::to_string(request_.rescoring_runs)}});
}

Settings SweepPlan::settings(size_t point) const {
  if (request_.random_points == 0) return grid_settings(variations_, point);
  Random random(base_.experiment().find("seed") != nullptr ? base_.seed() : 0, point, Purpose::layout);
  Settings chosen;
  for (const Variation& variation : variations_) {
    const auto count = static_cast<int>(variation.values.size());
    chosen.emplace_back(variation.parameter.name,
                        count == 0 ? variation.at(random.uniform()) : variation.values[random.below(count)]);
  }
  return chosen;
}

std::vector<size_t> SweepPlan::ranking(const SweepPoints& points) const {
  std::vector<std::pair<double, size_t>> scored;
  for (const auto& [index, point] : points) {
    if (index < size_ && point.score)
      scored.emplace_back(request_.maximises ? -*point.score : *point.score, index);
  }
  std::sort(scored.begin(), scored.end());
  std::vector<size_t> order;
  for (const auto& entry : scored) order.push_back(entry.second);
  return order;
}

size_t SweepPlan::size_with_rescoring(const SweepPoints& points) const {
  return size_ + std::min<size_t>(request_.rescored, ranking(points).size());
}

Document SweepPlan::document(size_t point, const SweepPoints& known) const {
  if (point < size_) return base_.with(settings(point));
  Document again = document(ranking(known).at(point - size_));
  again.set("seed", std::to_string(static_cast<uint32_t>(again.seed() + kFreshSeedOffset)));
  if (request_.rescoring_runs > 0) again.set("runs", std::to_string(request_.rescoring_runs));
  return again;
}

SweepPoint SweepPlan::point_from(const Job& job) const {
  if (!job.failure().empty()) return {.problem = job.failure()};
  const Result result = job.result();
  const Measures measures = measures_of(result);
  SweepPoint point{job.digest(), {}, PackedMeasures(measures)};
  if (!request_.measure.empty()) point.score = find_measure(result, request_.measure);
  if (request_.measure.empty() && !measures.empty())
    point.score = main_measure(measures, base_.experiment().main_measure).second;
  // Another measure in its place could not be compared with the other points' scores.
  if (request_.measure.empty() && lacks_main_measure(result, base_.experiment().main_measure))
    point.score.reset();
  return point;
}

std::string sweep_digest(const SweepPoints& points) {
  Hash hash;
  for (const auto& [index, point] : points) hash.add(index).add_bytes(point.digest);
  return hash.hex();
}

LiveSweep::LiveSweep(SweepPlan plan) : plan_(std::move(plan)) {
  if (plan_.size() > kMostLivePoints)
    throw InputError("The page sweeps up to 400 points. For more, use wayfield sweep.");
  for (size_t point = 0; point < plan_.size(); ++point) {
    try {
      point_jobs_[point] = &job_for(plan_.document(point), OnFailure::goes_on);
    } catch (const InputError& error) {
      points_[point].problem = error.what();
    }
  }
}

Result LiveSweep::report() const {
  for (const auto& [point, job] : point_jobs_) {
    if (!job->is_done() || points_.contains(point)) continue;
    try {
      points_[point] = plan_.point_from(*job);
    } catch (const InputError& error) {
      points_[point].problem = error.what();
    }
  }
  Result result = sweep_report(plan_, points_);
  Table& tidy = *result.tables.insert(result.tables.begin() + 1, tidy_sweep_table(plan_));
  for (const auto& [index, point] : points_) add_tidy_rows(tidy, plan_, index, point);
  return result;
}

}  // namespace wayfield
