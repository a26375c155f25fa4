#pragma once

#include "figure/canvas.hpp"

namespace wayfield::app {

enum class Icon { none, play, pause, step, restart, undo, redo, left, right, down };

// About 14 pixels across.
void paint_icon(Canvas& canvas, Icon icon, Point centre, Colour colour);

}  // namespace wayfield::app
