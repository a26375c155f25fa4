#include "experiment/simulation.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/text.hpp"

namespace wayfield {

void Outcome::add(const RunRecord& record) {
  if (runs++ == 0) {
    measures.resize(record.measures.size());
    series.resize(record.series.size());
    detail = record.detail;
    const auto digested = std::find(detail.begin(), detail.end(), kEndOfDigested) - detail.begin();
    hash.add(std::span<const double>(detail).first(static_cast<size_t>(digested)));
  }
  for (size_t i = 0; i < measures.size(); ++i) measures[i].push_back(record.measures[i]);
  // A script's curves may differ in length from run to run, and are then not averaged.
  for (size_t i = 0; i < std::min(series.size(), record.series.size()); ++i) series[i].add(record.series[i]);
  hash.add(record.measures).add(record.series);
}

std::optional<int> typical_run(const TypicalRule& rule, const Outcome& outcome) {
  if (rule.among <= 1) return 0;
  if (outcome.runs < rule.among) return {};
  std::vector<std::pair<double, int>> ranked;
  for (int run = 0; run < rule.among; ++run) ranked.emplace_back(outcome.measures[rule.measure][run], run);
  std::sort(ranked.begin(), ranked.end());
  return ranked[ranked.size() / 2].second;
}

Table run_table(const std::vector<std::string>& columns, std::span<const std::string> condition_names,
                std::span<const Outcome> outcomes) {
  Table table{"runs"};
  for (const std::string& name : columns) table.columns.push_back({name});
  table.columns.insert(table.columns.begin() + 1, {"run"});
  for (size_t i = 0; i < condition_names.size(); ++i) {
    for (int run = 0; run < outcomes[i].runs; ++run) {
      table.rows.push_back({condition_names[i], static_cast<double>(run)});
      for (const std::vector<double>& measure : outcomes[i].measures)
        table.rows.back().emplace_back(measure[run]);
    }
  }
  return table;
}

Export::Export(std::string name, std::function<std::string()> make)
    : Export(std::move(name), [make = std::move(make)](const TextSink& sink) { sink(make()); }) {}

std::string Export::bytes() const {
  std::string all;
  write([&](std::string_view piece) { all += piece; });
  return all;
}

const Table& Result::table(std::string_view name) const {
  for (const Table& candidate : tables) {
    if (candidate.name == name) return candidate;
  }
  throw std::logic_error(concat({"the result has no table ", name}));
}

}  // namespace wayfield
