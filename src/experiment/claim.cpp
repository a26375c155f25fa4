#include "experiment/claim.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>

#include "base/text.hpp"

namespace wayfield {
namespace {

template <class Pick>
Estimate extreme(std::span<const Estimate> estimates, Pick pick) {
  if (estimates.empty()) throw std::logic_error("a claim found nothing to measure");
  Estimate result = estimates.front();
  for (const Estimate& next : estimates) {
    result = {pick(result.value, next.value), pick(result.low, next.low), pick(result.high, next.high)};
  }
  return result;
}

}  // namespace

std::string_view verdict_name(Verdict verdict) {
  constexpr std::array<std::string_view, 3> kNames{"reproduced", "differs", "inconclusive"};
  return kNames[static_cast<size_t>(verdict)];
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
