#pragma once

#include "replication/replication.hpp"

namespace wayfield {

// One HTML file that needs no other: the claims, and each experiment's figures, settings and digest.
std::string write_report(const Replication& replication, std::string_view base);

}  // namespace wayfield
