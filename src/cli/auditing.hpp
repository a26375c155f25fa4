// replicate --audit: which papers have stored runs, and the recomputing of some of those.
#pragma once

#include "cli/options.hpp"
#include "replication/replication.hpp"
#include "teaching/companion.hpp"

namespace wayfield::cli {

// Adds each paper whose whole check is among its stored runs, and says on standard error why any other is
// not. `own` is the user's companion, or null.
void add_stored_runs(CheckOptions& check, std::span<const PaperClaim> claims, const Companion* own,
                     const Options& options);

// Starts runs until the time is up, and lets those finish.
void run_audit(Audit& audit, double seconds, int threads);

}  // namespace wayfield::cli
