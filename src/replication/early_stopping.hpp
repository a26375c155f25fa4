// The rule by which a quick check stops sampling a claim. It looks at fixed numbers of runs, which are always
// the first ones, so the number of threads cannot change where it stops.
#pragma once

#include "experiment/claim.hpp"

namespace wayfield {

// The numbers of runs at which a claim is looked at, rising to `most`.
std::vector<int> looks_up_to(int most);

// Whether the verdict would stand with every interval made 1.3 + 7 / runs times as wide. An interval of zero
// width settles nothing, since a few equal runs say little about a rare event.
bool is_settled_early(const Claim& claim, const Measurement& measurement, int runs);

}  // namespace wayfield
