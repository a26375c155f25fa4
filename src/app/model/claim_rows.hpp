// The page's scorecard, and the verdicts that stand beside a preset's figure.
#pragma once

#include "app/model/session.hpp"

namespace wayfield::app {

// The paper whose scorecard is shown: that of a step which shows claims, or the one asked for. It may be
// null.
const Study* scorecard_paper(const Session& session);
// Checks that paper's claims, or says which files must be dropped first.
void start_check(Session& session, bool is_full);
// Its title is empty if there is none.
CheckSection scorecard_of(const Session& session);

std::vector<ClaimRow> verdicts_on(const Study& paper, const Preset& preset);

// Throws InputError unless the scorecard on show has a claim with that id.
PaperClaim shown_claim(const Session& session, const std::string& id);
// Scores that claim over a grid of settings, as the side task.
void start_claim_sweep(Session& session, const std::string& id, const Settings& variations);
// The settings that such a sweep could vary, each with values to try. The likeliest comes first.
std::vector<ParameterEntry> claim_parameters(const Session& session, const std::string& id);

}  // namespace wayfield::app
