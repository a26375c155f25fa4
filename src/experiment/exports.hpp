// The files that a finished job or check can be saved as.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "experiment/replication.hpp"

namespace wayfield {

// A CSV for each table, and an SVG and a CSV for each figure.
std::vector<Export> exports_of(const Result& result);

// Those, with result.json and the simulation's own tables and files.
std::vector<Export> exports_of(const Job& job, const Result& result);

// report.html, claims.json and claims.csv. Links point at the site under `base`.
std::vector<Export> exports_of(const Replication& replication, const std::string& base);

Table claims_table(std::span<const Finding> findings);

}  // namespace wayfield
