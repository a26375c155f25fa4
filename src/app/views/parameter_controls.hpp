// Controls made from an experiment's parameter declarations.
#pragma once

#include "app/model/session.hpp"
#include "app/ui/ui.hpp"

namespace wayfield::app {

// Makes a flow whose lines have room for a label above each control.
Flow labelled_flow(Point corner, double width);
// Draws the label, and returns the place for the control.
Rect place_labelled(Ui& ui, Flow& flow, const std::string& label, double width);

enum class Shown { prominent_values, other_values };

void draw_parameters(Ui& ui, Session& session, Flow& flow, Shown shown);

// Lists of choices or mazes, as rows of chips. Returns the y below them.
double draw_choice_lists(Ui& ui, Session& session, Point corner, double width, bool prominent);

}  // namespace wayfield::app
