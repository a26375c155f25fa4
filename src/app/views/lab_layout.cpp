#include "app/views/lab_layout.hpp"

#include <algorithm>

#include "app/views/figure_view.hpp"
#include "figure/figure_painter.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {

double world_card_width(double width) {
  return width < 740 ? width : std::min(width < 1100 ? 410.0 : 452.0, std::floor((width - kCardGap) / 2));
}

LabCards lab_cards(Rect world, double width, double cells_height, bool cells_first) {
  const Rect rest{world.right() + kCardGap, world.y, width - world.width - kCardGap, world.height};
  if (rest.width >= 760) {
    const Rect cells{rest.x, rest.y, rest.width >= 870 ? 384.0 : 340.0, rest.height};
    return {cells, {cells.right() + kCardGap, rest.y, rest.width - cells.width - kCardGap, rest.height}};
  }
  if (cells_first && rest.width > 0) return {rest, {world.x, world.bottom() + kCardGap, width, 460}};
  const Rect cells{world.x, world.bottom() + kCardGap, width, cells_height};
  return {cells, rest.width > 0 ? rest : Rect{world.x, cells.bottom() + kCardGap, width, 460}};
}

void draw_heading(Ui& ui, Rect area, double room, std::string_view title, std::string_view detail,
                  Ink detail_ink) {
  ui.label({area.x, area.y - 4, area.width - room, kLineHeight}, title, {Face::heading, Ink::text});
  ui.label({area.x, area.y + 15, area.width - room, kLineHeight}, detail, {.ink = detail_ink});
}

void draw_plot(Ui& ui, Session& session, const Panel& panel, Rect area, const std::string& name,
               std::string_view remark) {
  double y = area.y + kHeadingHeight;
  y += paint_legend(ui.canvas, {&panel, 1}, {area.x, y}, area.width) + 6;
  const Rect footer{area.x, area.bottom() - kControlHeight + 4, area.width, kControlHeight - 4};
  ui.explain(panel, paint_panel(ui.canvas, panel, {area.x, y, area.width, footer.y - 4 - y}),
             {"curves", name});
  if (session.job().is_done()) ui.label(footer, remark, {});
  draw_progress(ui, session, footer);
}

int Pacer::steps_due(const Playback& playback, double normal) {
  constexpr double kMostStepsAFrame = 2000;
  const Speed speed = playback.speed;
  const double pace = speed == Speed::normal ? normal
                      : speed == Speed::slow ? 5
                      : speed == Speed::fast ? std::max(600.0, normal)
                                             : 30000;
  owed_ += std::min(playback.seconds * pace, kMostStepsAFrame);
  const double whole = std::floor(owed_);
  owed_ -= whole;
  return static_cast<int>(whole) + (playback.steps_once ? 1 : 0);
}

}  // namespace wayfield::app
