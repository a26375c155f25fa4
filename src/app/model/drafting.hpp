// A companion that is being written: its preview, and the checks before it is added to or saved.
#pragma once

#include "app/model/session.hpp"

namespace wayfield::app {

// Each returns the reason if the Markdown is refused, and otherwise an empty string.

// Shows the draft's step of that index, or none if it is negative. Unless `may_leave` is set, a view that the
// author is setting up stays on show.
std::string preview_companion(Session& session, std::string_view markdown, int step, bool may_leave);
// Whether the page shows anything but a step of the draft as it is written.
bool is_setting_up(const Session& session);

// Reads it, and plans every step, exercise and claim, without running any.
std::string fault_in_companion(std::string_view markdown);

// Starts the trial of its exercises, as the side task.
std::string start_try_out(Session& session, std::string_view markdown);
// Nothing while the trial runs.
std::optional<TryOutcome> try_out_outcome(const Session& session);

}  // namespace wayfield::app
