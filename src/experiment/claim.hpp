// A statement of a paper, with the experiment and the criterion that decide it.
#pragma once

#include <functional>
#include <limits>
#include <string>

#include "experiment/simulation.hpp"

namespace wayfield {

enum class Verdict { reproduced, differs, inconclusive };

std::string_view verdict_name(Verdict verdict);

// The values that would bear the claim out, ends included.
struct Criterion {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();

  static Criterion at_most(double bound) { return {.high = bound}; }
  static Criterion at_least(double bound) { return {.low = bound}; }

  // Reproduced if the whole interval meets it, differs if none of it does.
  Verdict judge(const Estimate& estimate) const;
  std::string text() const;
};

// A preset, and how the quick and the full check change it.
struct Evidence {
  std::string preset;
  Settings both;
  Settings quick;
  Settings full;
  bool holds_seed = false;  // the claim is about those very runs
};

using Estimator = std::function<Estimate(const Result&)>;

struct Claim {
  std::string id;
  std::string statement;
  std::string source;
  std::string paper_value;
  std::string measure;  // what our value is
  Evidence evidence;
  Estimator estimate;
  Criterion criterion;
  Settings without_mechanism;  // under these the claim must fail; a test holds it to that
  bool is_calibrated = false;  // free parameters were fitted to this claim
  Verdict documented = Verdict::reproduced;
  std::string remark;  // what is known of a difference, or what the claim rests on
};

// An interval for the largest, or the smallest, of several quantities.
Estimate largest(std::span<const Estimate> estimates);
Estimate smallest(std::span<const Estimate> estimates);

// From a table's columns NAME, NAME_low and NAME_high.
Estimate estimate_in(const Table& table, size_t row, const std::string& name);

// The rows in which a text column has the given value.
std::vector<size_t> rows_where(const Table& table, std::string_view column, std::string_view value);

}  // namespace wayfield
