// The schema of the trials that a user's own agent has run, to be drawn beside the built-in learners'.
#pragma once

#include "import/decoders/dataset.hpp"

namespace wayfield {

struct OwnTrial {
  double steps = 0;  // this and the next are NaN where the file has no such column
  double earned = 0;
  std::string ending;
  std::string phase;  // empty if the file does not say
};

struct OwnTrials {
  std::vector<std::vector<OwnTrial>> runs;
  bool has_endings = false;
  std::string description;
};

// Whether it is a table with a column of returns, and no positions.
bool holds_own_trials(const Dataset& file);
// The rows of each run are its trials, in order. Throws InputError for any other table.
OwnTrials read_own_trials(const Dataset& file);

}  // namespace wayfield
