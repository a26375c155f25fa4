// The files that a finished job can be saved as.
#pragma once

#include "running/sweep.hpp"

namespace wayfield {

// A CSV for each table, and an SVG and a CSV for each figure.
std::vector<Export> exports_of(const Result& result);

// Returns the result's files, together with result.json and the simulation's own tables and files.
std::vector<Export> exports_of(const Job& job, const Result& result);

// Returns the files of a sweep's report, together with result.json and the tidy sweep.csv.
std::vector<Export> exports_of(const SweepPlan& plan, const SweepPoints& points, const Result& report);

}  // namespace wayfield
