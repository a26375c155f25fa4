// A task's phases as a strip, which opens into the fields of the picked phase and tile.
#pragma once

#include "app/model/session.hpp"
#include "app/ui/ui.hpp"

namespace wayfield::app {

// Returns its height.
double draw_phase_strip(Ui& ui, Session& session, Point corner, double width);

}  // namespace wayfield::app
