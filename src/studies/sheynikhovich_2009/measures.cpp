#include "studies/sheynikhovich_2009/measures.hpp"

#include <algorithm>
#include <stdexcept>

#include "numeric/angles.hpp"

namespace wayfield::sheynikhovich {

std::vector<Condition> MeasuredSimulation::conditions() const {
  return std::vector(names.size(), Condition{rats});
}

std::vector<RunRecord> MeasuredSimulation::run(const Batch& batch) const {
  std::vector<RunRecord> records;
  for (int i = 0; i < batch.count; ++i) records.push_back(run_rat(batch.condition, batch.first_run + i));
  return records;
}

Result MeasuredSimulation::report(std::span<const Outcome> outcomes) const {
  Table table{"measures",
              {{"condition", names.size() > 1 ? "Condition" : ""},
               {"measure"},
               {"description", "Measure"},
               estimate_column({"value", "Mean"}, rats > 2)}};
  const auto add = [&](size_t i, const Measure& measure, const Estimate& estimate) {
    const Estimate kept = estimate.within(measure.possible.low, measure.possible.high);
    table.rows.push_back({names[i], measure.name, measure.label, kept.value, kept.low, kept.high});
  };
  for (size_t i = 0; i < outcomes.size(); ++i) {
    for (size_t m = 0; m < outcomes[i].measures.size(); ++m) {
      if (applies(i, m)) add(i, measures_[m], Moments(outcomes[i].measures[m]).estimate());
    }
  }
  // These come last, so that the rows of format 1 keep their places.
  for (size_t i = 0; i < outcomes.size(); ++i) {
    if (outcomes[i].runs == 0) continue;
    for (const auto& [measure, estimate] : derived(i, outcomes)) add(i, measure, estimate);
  }
  return {.tables = {table}, .figures = figures(outcomes)};
}

std::vector<DataTable> MeasuredSimulation::data_tables() const {
  return {{"runs", [this](std::span<const Outcome> outcomes) {
             std::vector<std::string> columns{"condition"};
             const size_t taken = outcomes.front().measures.size();
             for (const Measure& measure : std::span(measures_).first(taken)) columns.push_back(measure.name);
             Table table = run_table(columns, names, outcomes);
             for (size_t row = 0; row < table.rows.size(); ++row) {
               for (size_t m = 0; m < taken; ++m) {
                 if (!applies(row / rats, m)) table.rows[row][m + 2] = {};
               }
             }
             return table;
           }}};
}

Estimate measured(const Result& result, std::string_view condition, std::string_view measure) {
  const Table& table = result.table("measures");
  for (const size_t row : rows_where(table, "condition", condition)) {
    if (table.text(row, "measure") == measure) return estimate_in(table, row, "value");
  }
  throw std::logic_error(concat({"nothing measured ", measure, " in ", condition}));
}

Estimate measured(const Result& result, std::string_view measure) {
  return measured(result, result.table("measures").text(0, "condition"), measure);
}

std::vector<double> means_of(std::span<const Moments> series) {
  std::vector<double> means;
  for (const Moments& entry : series) means.push_back(entry.mean());
  return means;
}

std::vector<double> angle_histogram(std::span<const double> angles) {
  std::vector<double> shares(kAngleBins);
  for (const double angle : angles) {
    const auto bin = static_cast<size_t>((wrapped_angle(angle) / kTurn + 0.5) * kAngleBins);
    shares[std::min(bin, kAngleBins - 1)] += 1 / static_cast<double>(angles.size());
  }
  return shares;
}

Panel angle_panel(std::string title, std::string label, std::span<const Moments> shares, Ink ink) {
  Bars bars{{.ink = ink}};
  for (size_t bin = 0; bin < shares.size(); ++bin)
    bars.bars.push_back({10 * static_cast<double>(bin) - 175, 9, shares[bin].mean()});
  return {.title = std::move(title),
          .x = {std::move(label), -180, 180},
          .y = {"Share of trials", 0, 0.6},
          .layers = {bars}};
}

}  // namespace wayfield::sheynikhovich
