// Declares the commands. Each prints to standard output, returns an exit code, and may throw InputError.
#pragma once

#include "cli/options.hpp"

namespace wayfield::cli {

int list(const Options& options);
int describe(const Options& options);
int run(const Options& options);
int link(const Options& options);
int replicate(const Options& options);
int store(const Options& options);
int maze(const Options& options);
int task(const Options& options);
int analyse(const Options& options);
int fit(const Options& options);
int sweep(const Options& options);
int merge(const Options& options);
int mark(const Options& options);
int companion(const Options& options);
int serve(const Options& options);

// What `merge` does with the shards of `store`.
bool holds_stored_shards(const std::string& folder);
int merge_stored_runs(const Options& options);

}  // namespace wayfield::cli
