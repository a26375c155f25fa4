#include "experiment/simulation.hpp"

#include <stdexcept>

#include "base/text.hpp"

namespace wayfield {

void Outcome::add(const RunRecord& record) {
  if (runs++ == 0) {
    measures.resize(record.measures.size());
    series.resize(record.series.size());
    detail = record.detail;
    hash.add(detail);
  }
  for (size_t i = 0; i < measures.size(); ++i) measures[i].push_back(record.measures[i]);
  for (size_t i = 0; i < series.size(); ++i) series[i].add(record.series[i]);
  hash.add(record.measures).add(record.series);
}

const Table& Result::table(std::string_view name) const {
  for (const Table& candidate : tables) {
    if (candidate.name == name) return candidate;
  }
  throw std::logic_error(concat({"the result has no table ", name}));
}

}  // namespace wayfield
