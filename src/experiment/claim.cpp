#include "experiment/claim.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/input_error.hpp"
#include "base/text.hpp"

namespace wayfield {
namespace {

template <class Pick>
Estimate extreme(std::span<const Estimate> estimates, Pick pick) {
  if (estimates.empty()) throw std::logic_error("a claim found nothing to measure");
  Estimate result = estimates.front();
  for (const Estimate& next : estimates)
    result = {pick(result.value, next.value), pick(result.low, next.low), pick(result.high, next.high)};
  return result;
}

Estimate read_estimate(const Estimator& estimate, const Result& result) {
  try {
    return estimate(result);
  } catch (const InputError&) {
    throw;
  } catch (const std::exception&) {
    throw InputError("Under these settings the result lacks a condition or a number that the claim reads.");
  }
}

Estimate spanning(const Estimator& estimate, std::span<const Result* const> results) {
  Estimate all = read_estimate(estimate, *results.front());
  for (const Result* result : results.subspan(1)) {
    const Estimate next = read_estimate(estimate, *result);
    all = {all.value, std::min(all.low, next.low), std::max(all.high, next.high)};
  }
  return all;
}

}  // namespace

std::string_view verdict_name(Verdict verdict) {
  constexpr std::array<std::string_view, 3> kNames{"reproduced", "differs", "inconclusive"};
  return kNames[static_cast<size_t>(verdict)];
}

std::optional<Verdict> verdict_named(std::string_view name) {
  for (const Verdict verdict : {Verdict::reproduced, Verdict::differs, Verdict::inconclusive}) {
    if (name == verdict_name(verdict)) return verdict;
  }
  return {};
}

Verdict Criterion::judge(const Estimate& estimate) const {
  if (estimate.low >= low && estimate.high <= high) return Verdict::reproduced;
  return estimate.high < low || estimate.low > high ? Verdict::differs : Verdict::inconclusive;
}

std::string Criterion::text() const {
  if (std::isinf(low)) return "at most " + rounded_text(high);
  if (std::isinf(high)) return "at least " + rounded_text(low);
  return low == high ? "exactly " + exact_text(low) : concat({rounded_text(low), " to ", rounded_text(high)});
}

std::string_view standing_name(Standing standing) {
  constexpr std::array<std::string_view, 6> kNames{"as-published", "calibrated",    "changed-model",
                                                   "none",         "your-settings", "ours"};
  return kNames[static_cast<size_t>(standing)];
}

std::string_view standing_label(Standing standing) {
  constexpr std::array<std::string_view, 6> kLabels{"as published",        "calibrated",
                                                    "on a changed model",  "with no standing",
                                                    "under your settings", "our own question"};
  return kLabels[static_cast<size_t>(standing)];
}

Standing Claim::standing() const {
  if (is_our_question) return Standing::ours;
  if (!states_standing) return Standing::none;
  if (!departures.empty()) return Standing::changed_model;
  return calibration.empty() ? Standing::as_published : Standing::calibrated;
}

std::string Claim::notes() const {
  std::vector<std::string> parts{remark};
  for (const Departure& departure : departures) parts.push_back(departure.meaning);
  parts.push_back(calibration);
  std::erase(parts, "");
  return join(parts, " ");
}

std::string Claim::needs() const {
  std::string text = criterion.text();
  for (const Proviso& proviso : provisos)
    text += concat({", while ", proviso.measure, " is ", proviso.criterion.text()});
  return text;
}

std::vector<Claim> joined(std::initializer_list<std::vector<Claim>> groups) {
  std::vector<Claim> all;
  for (const std::vector<Claim>& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

std::string Measurement::text() const {
  const std::string low = rounded_text(estimate.low);
  const std::string high = rounded_text(estimate.high);
  return low == high ? low : concat({rounded_text(estimate.value), " (", low, " to ", high, ")"});
}

Measurement measure_claim(const Claim& claim, std::span<const Result* const> results) {
  Measurement found{spanning(claim.estimate, results)};
  found.verdict = claim.criterion.judge(found.estimate);
  for (const Proviso& proviso : claim.provisos) {
    const Verdict own =
        proviso.criterion.judge(found.provisos.emplace_back(spanning(proviso.estimate, results)));
    if (own != Verdict::reproduced && found.verdict != Verdict::differs) found.verdict = own;
  }
  return found;
}

std::string failed_provisos(const Claim& claim, const Measurement& measurement) {
  std::vector<std::string> sentences;
  for (size_t i = 0; i < claim.provisos.size(); ++i) {
    const Proviso& proviso = claim.provisos[i];
    if (proviso.criterion.judge(measurement.provisos[i]) == Verdict::reproduced) continue;
    sentences.push_back(
        concat({capitalised(proviso.measure), " is ", Measurement{measurement.provisos[i]}.text(),
                ", and needs to be ", proviso.criterion.text(), "."}));
  }
  return join(sentences, " ");
}

Estimate largest(std::span<const Estimate> estimates) {
  return extreme(estimates, [](double a, double b) { return std::max(a, b); });
}

Estimate smallest(std::span<const Estimate> estimates) {
  return extreme(estimates, [](double a, double b) { return std::min(a, b); });
}

Estimate estimate_in(const Table& table, size_t row, const std::string& name) {
  return {table.number(row, name), table.number(row, name + "_low"), table.number(row, name + "_high")};
}

std::vector<size_t> rows_where(const Table& table, std::string_view column, std::string_view value) {
  std::vector<size_t> rows;
  for (size_t row = 0; row < table.rows.size(); ++row) {
    if (table.text(row, column) == value) rows.push_back(row);
  }
  return rows;
}

}  // namespace wayfield
