// Prints a finished check for a terminal.
#pragma once

#include "replication/replication.hpp"
#include "replication/verdict_map.hpp"

namespace wayfield::cli {

void print_check(const Replication& replication, std::span<const VerdictMap> maps);

}  // namespace wayfield::cli
