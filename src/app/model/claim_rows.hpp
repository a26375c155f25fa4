// The page's scorecard, and the verdicts that stand beside a preset's figure.
#pragma once

#include "app/model/session.hpp"

namespace wayfield::app {

// The section's title is empty if no scorecard is shown.
CheckSection scorecard_of(const Session& session);

std::vector<ClaimRow> verdicts_on(const Study& paper, const Preset& preset);

// Throws InputError unless the scorecard on show has a claim with that id.
PaperClaim shown_claim(const Session& session, const std::string& id);
// Scores the claim with this id over a grid of settings, as the side task.
void start_claim_sweep(Session& session, const std::string& id, const Settings& variations);
// The settings that a sweep of the claim could vary, each with values to try. The likeliest comes first.
std::vector<ParameterEntry> claim_parameters(const Session& session, const std::string& id);

}  // namespace wayfield::app
