// Paints the icons of buttons, each about 14 pixels across.
#pragma once

#include "figure/canvas.hpp"

namespace wayfield::app {

enum class Icon { none, play, pause, step, restart, undo, redo, left, right, down };

void paint_icon(Canvas& canvas, Icon icon, Point centre, Colour colour);

}  // namespace wayfield::app
