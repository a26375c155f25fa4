// This paper's experiments all report the same way: each measure's mean over rats, in each condition.
#pragma once

#include "base/text.hpp"
#include "experiment/claim.hpp"
#include "experiment/options.hpp"

namespace wayfield::sheynikhovich {

struct Measure {
  std::string name;
  std::string label;
  Criterion possible;  // its interval is cut to this
};

inline constexpr Criterion kShare{0, 1};
inline constexpr Criterion kPercentage{0, 100};
inline constexpr Criterion kNotNegative{.low = 0};

class MeasuredSimulation : public Simulation {
 public:
  std::vector<Condition> conditions() const override;
  std::vector<RunRecord> run(const Batch& batch) const override;
  Result report(std::span<const Outcome> outcomes) const override;
  std::vector<DataTable> data_tables() const override;

 protected:
  MeasuredSimulation(int rat_count, std::vector<std::string> condition_names, std::vector<Measure> measures)
      : names(std::move(condition_names)), rats(rat_count), measures_(std::move(measures)) {}

  virtual RunRecord run_rat(size_t condition, uint64_t rat) const = 0;
  virtual std::vector<Figure> figures(std::span<const Outcome> outcomes) const = 0;
  // A measure that means nothing in a condition is left out of the table.
  virtual bool applies(size_t /*condition*/, size_t /*measure*/) const { return true; }

  // Further rows for the table, which are no mean of one measure.
  virtual std::vector<std::pair<Measure, Estimate>> derived(size_t /*condition*/,
                                                            std::span<const Outcome> /*outcomes*/) const {
    return {};
  }

  std::vector<std::string> names;
  int rats;

 private:
  std::vector<Measure> measures_;
};

// Reads one measure in one condition from the result's table.
Estimate measured(const Result& result, std::string_view condition, std::string_view measure);

// Reads one measure in the result's first condition.
Estimate measured(const Result& result, std::string_view measure);

std::vector<double> means_of(std::span<const Moments> series);

// Shares of some angles, in bins of 10° from −180°.
inline constexpr size_t kAngleBins = 36;
std::vector<double> angle_histogram(std::span<const double> angles);
Panel angle_panel(std::string title, std::string label, std::span<const Moments> shares, Ink ink);

}  // namespace wayfield::sheynikhovich
