// What the live views share: three cards, their headings, and the pace of play.
#pragma once

#include "app/views/view.hpp"

namespace wayfield::app {

inline constexpr double kHeadingHeight = kControlHeight + 10;

double world_card_width(double width);

struct LabCards {
  Rect cells;
  Rect curves;
};

// Beside the world card or under it, as the width allows. `cells_height` is what that card needs when alone.
// Where only one fits beside, it is the curves unless `cells_first`.
LabCards lab_cards(Rect world, double width, double cells_height, bool cells_first = false);

// A title over a quieter line, leaving `room` at the right for controls.
void draw_heading(Ui& ui, Rect area, double room, std::string_view title, std::string_view detail,
                  Ink detail_ink = Ink::muted);

// A plot with its legend, over the job's progress or, once that is done, a closing remark.
void draw_plot(Ui& ui, Session& session, const Panel& panel, Rect area, const std::string& name,
               std::string_view remark);

// Turns the time played into whole steps.
class Pacer {
 public:
  // `normal` is the pace at normal speed, in steps a second.
  int steps_due(const Playback& playback, double normal);
  // How far the next step has got, from 0 to 1.
  double fraction() const { return owed_; }

 private:
  double owed_ = 0;
};

}  // namespace wayfield::app
