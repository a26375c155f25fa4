// The files that a finished check can be saved as. Their links point at the site under `base`.
#pragma once

#include "replication/replication.hpp"

namespace wayfield {

std::string write_replication(const Replication& replication, std::string_view base);

// The files are report.html, claims.json and claims.csv.
std::vector<Export> exports_of(const Replication& replication, const std::string& base);

}  // namespace wayfield
