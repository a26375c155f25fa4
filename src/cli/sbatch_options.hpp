// Turns the options given with --sbatch into the #SBATCH lines of a script.
#pragma once

#include <string>
#include <vector>

namespace wayfield::cli {

struct SbatchOptions {
  std::string lines;  // for both the array and its merge
  int throttle = 0;   // from an --array option, which must not reach the merge
};

// Throws InputError for text that is not an sbatch option, and for an --array that does more than throttle
// the `tasks` tasks.
SbatchOptions read_sbatch_options(const std::vector<std::string>& given, int tasks);

}  // namespace wayfield::cli
