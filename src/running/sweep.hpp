// A grid or a random search over any parameters of any experiment.
#pragma once

#include "experiment/claim.hpp"
#include "experiment/measure.hpp"
#include "running/job_set.hpp"
#include "running/variation.hpp"

namespace wayfield {

// A claim at one point of a sweep. It has no verdict if the settings leave it nothing to measure.
struct ClaimScore {
  std::string id;
  Estimate estimate{kNoValue, kNoValue, kNoValue};
  std::optional<Verdict> verdict;
  std::string sample;  // says so if it stopped early
  std::string remark;  // why it has no verdict, or which proviso failed
  std::string link;    // a fragment
  std::string digest;

  std::string_view verdict_text() const { return verdict ? verdict_name(*verdict) : "not scored"; }
};

// A sweep's points mostly repeat the same long names, so each name is kept once, for the life of the program.
class PackedMeasures {
 public:
  PackedMeasures() = default;
  explicit PackedMeasures(const Measures& measures);

  bool empty() const { return entries_.empty(); }
  Measures unpacked() const;

 private:
  std::vector<std::pair<const std::string*, double>> entries_;
};

// The outcome of one point of a sweep. A point whose settings cannot run together has only its problem.
struct SweepPoint {
  std::string digest;
  std::optional<double> score;
  PackedMeasures measures;
  std::string problem;
  std::vector<ClaimScore> claims;  // in a sweep of claims, in place of the score and the measures
};

using SweepPoints = std::map<size_t, SweepPoint>;

struct SweepRequest {
  // Names with their values: "a,b,c", "LOW:HIGH:COUNT" or, if random, "LOW:HIGH". "log:" may precede a range.
  Settings variations;
  int random_points = 0;  // 0 for the grid
  std::string measure;    // the result's first, if empty
  bool maximises = false;
  int rescored = 0;        // how many of the best run again on a fresh seed
  int rescoring_runs = 0;  // if 0, as many as before
};

class SweepPlan {
 public:
  // Throws InputError for an unknown parameter, a value that is not allowed, or too many points.
  SweepPlan(Document base, SweepRequest request);

  const Document& base() const { return base_; }
  const SweepRequest& request() const { return request_; }
  size_t size() const { return size_; }
  Settings settings(size_t point) const;
  // Returns the points' indices with the best first. Tied points keep their order.
  std::vector<size_t> ranking(const SweepPoints& points) const;
  // Point size() + r is the rerun of the point ranked r, so it needs the other points in `known`.
  Document document(size_t point, const SweepPoints& known = {}) const;
  size_t size_with_rescoring(const SweepPoints& points) const;
  // Throws InputError if the result has no such measure.
  SweepPoint point_from(const Job& job) const;

  // The values of a grid's parameter, or nothing in a random search.
  const std::vector<std::string>& values(size_t variation) const { return variations_[variation].values; }
  bool is_logarithmic(size_t variation) const { return variations_[variation].is_logarithmic; }

 private:
  Document base_;
  SweepRequest request_;
  std::vector<Variation> variations_;
  size_t size_ = 1;
};

// The tables `points` and `rescored`, and a figure.
Result sweep_report(const SweepPlan& plan, const SweepPoints& points);
// The tidy table `sweep` has a row for each measure of each point. That may be millions, so it comes in
// parts.
Table tidy_sweep_table(const SweepPlan& plan);
void add_tidy_rows(Table& tidy, const SweepPlan& plan, size_t index, const SweepPoint& point);
std::string sweep_digest(const SweepPoints& points);

// A small sweep, all at once.
class LiveSweep final : public JobSet {
 public:
  explicit LiveSweep(SweepPlan plan);

  std::string title() const override { return "Sweep"; }
  Result report() const override;

 private:
  SweepPlan plan_;
  std::map<size_t, const Job*> point_jobs_;
  mutable SweepPoints points_;  // filled in as their jobs finish
};

}  // namespace wayfield
