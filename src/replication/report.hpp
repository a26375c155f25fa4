// Writes a check as one self-contained HTML file: the claims, and each run's figures, settings and digest.
#pragma once

#include "replication/replication.hpp"
#include "replication/verdict_map.hpp"

namespace wayfield {

std::string write_report(const Replication& replication, std::string_view base,
                         std::span<const VerdictMap> maps);

}  // namespace wayfield
