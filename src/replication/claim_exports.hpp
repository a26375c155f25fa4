// The files that a finished check can be saved as. Their links point at the site under `base`.
#pragma once

#include "replication/replication.hpp"
#include "replication/verdict_map.hpp"

namespace wayfield {

// `maps` are those of a sweep of the same claims, if there was one.
std::string write_replication(const Replication& replication, std::string_view base,
                              std::span<const VerdictMap> maps = {});

// The files are report.html, claims.json and claims.csv. With maps, robustness.csv and their figures follow.
std::vector<Export> exports_of(const Replication& replication, const std::string& base,
                               std::span<const VerdictMap> maps = {});

}  // namespace wayfield
