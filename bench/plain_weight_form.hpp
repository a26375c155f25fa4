#pragma once

#include "learning/td_agent.hpp"

namespace wayfield {

// The baseline: one run of TD(λ) on weights, as the paper writes it. Returns the steps taken.
int64_t run_plain_weight_form(const AgentDefinition& definition, uint64_t run);

}  // namespace wayfield
