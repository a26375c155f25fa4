// Any number of a result, by name: a key of its summary, such as mean_steps, or a cell of a table, such as
// conditions[basis=tabular].mean_steps. The brackets may be left out where the table has one row.
// Where a result keeps each run's values, "A - B" and "A / B" are measures too, and are paired by run.
#pragma once

#include "experiment/simulation.hpp"

namespace wayfield {

using Measures = std::vector<std::pair<std::string, double>>;

Measures measures_of(const Result& result);
// Returns the first measure whose key or column is `main`, or else the first measure. The list is not empty.
const Measures::value_type& main_measure(const Measures& measures, std::string_view main);
// Whether the first cell of that column is empty, as indirectness is where no robot arrives.
bool lacks_main_measure(const Result& result, std::string_view main);
// For reading: conditions[basis=tabular].mean_steps is "mean steps (basis=tabular)".
std::string measure_label(std::string_view name);
// Returns nothing for an empty cell. Throws InputError, suggesting the nearest name, for an unknown one.
std::optional<double> find_measure(const Result& result, std::string_view name);
// The mean over the runs that have a value. Nothing if none has.
std::optional<Estimate> mean_over_runs(const RunValues& runs);
// The measure with the 95% interval of its columns NAME_low and NAME_high, or nothing if it has none.
std::optional<Estimate> find_estimate(const Result& result, std::string_view name);

}  // namespace wayfield
