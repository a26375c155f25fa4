#include "app/views/recording_view.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {
namespace {

void move_walls(Panel& path, const Bounds& from, const Bounds& to) {
  const double scale = (to.most.x - to.least.x) / (from.most.x - from.least.x);
  for (Segment& wall : std::get<Lines>(path.layers.back()).segments)
    wall = {to.least + scale * (wall.from - from.least), to.least + scale * (wall.to - from.least)};
}

std::string corners_text(Bounds walls, bool is_y_negated) {
  if (is_y_negated) walls = {{walls.least.x, -walls.most.y}, {walls.most.x, -walls.least.y}};
  int decimals = 0;  // enough for a thousandth of the width
  for (double width = walls.most.x - walls.least.x; width < 300 && decimals < 12; ++decimals) width *= 10;
  std::vector<std::string> numbers;
  for (const double number : {walls.least.x, walls.least.y, walls.most.x, walls.most.y})
    numbers.push_back(fixed_text(number, decimals));
  return join(numbers, ",");
}

double draw_headlines(Ui& ui, const Result& result, Rect area) {
  const double columns = std::max(2.0, std::floor(area.width / 150));
  Flow flow(area.corner(), area.width, 2 * kLineHeight + 2, {0, 8});
  for (const auto& [label, value] : result.headlines) {
    const Rect tile = flow.place(std::floor(area.width / columns));
    ui.label({tile.x, tile.y, tile.width - 6, kLineHeight}, label, {});
    ui.label({tile.x, tile.y + kLineHeight, tile.width - 6, kLineHeight}, value, {Face::heading, Ink::text});
  }
  return flow.bottom();
}

}  // namespace

double RecordingView::draw(Ui& ui, Session& session, Point corner, double width) {
  if (session.view().edits_walls) {
    Flow flow = Ui::row(corner, width);
    if (ui.button(flow, {"edit", "Back to the recording"})) session.show(&ViewState::edits_walls, false);
    return kHeadingHeight + with_editor_.draw(ui, session, corner + Point{0, kHeadingHeight}, width);
  }
  const RecordingScreen screen =
      session.work.job().simulation().recording_screen().value_or(RecordingScreen{});
  if (!session.work.result().figures.empty()) {
    maps_ = session.work.result().figures.front();
    drawn_walls_ = screen.walls;
  }
  const bool is_wide = width >= 820;
  Rect path{corner.x, corner.y, is_wide ? std::min(440.0, std::floor(0.36 * width)) : width, 0};
  path.height = draw_path(ui, session, screen, path.inset(kCardPadding)) + kCardPadding - path.y;
  Rect maps = is_wide ? Rect{path.right() + kCardGap, path.y, width - path.width - kCardGap, 0}
                      : Rect{path.x, path.bottom() + kCardGap, width, 0};
  maps.height = draw_maps(ui, session, screen, maps.inset(kCardPadding)) + kCardPadding - maps.y;
  if (is_wide) path.height = maps.height = std::max(path.height, maps.height);
  for (const Rect& card : {path, maps}) ui.card(card);
  const std::span<const Figure> figures = session.work.result().figures;
  const double height = maps.bottom() - corner.y;
  if (figures.size() < 2) return height;
  return height + kCardGap +
         draw_figures(ui, session, corner + Point{0, height + kCardGap}, width, figures.subspan(1));
}

// A grip near a corner resizes the walls about the opposite one, and any other moves them.
Bounds RecordingView::dragged(const Bounds& walls, Point pointer) const {
  const Point grip = grip_.value_or(pointer);
  const Point size = walls.most - walls.least;
  for (const Point held : rectangle(walls.least, walls.most)) {
    if (length(grip - held) > 0.1 * length(size)) continue;
    const Point fixed = walls.least + walls.most - held;
    const double scale = std::max(0.2, 1 + dot(pointer - grip, held - fixed) / dot(size, size));
    return bounds_of(std::array{fixed, blend(fixed, held, scale)});
  }
  return {walls.least + pointer - grip, walls.most + pointer - grip};
}

double RecordingView::draw_path(Ui& ui, Session& session, const RecordingScreen& screen, Rect area) {
  const Name edit{"edit", "Draw walls", "Open the maze's editor"};
  const double button = ui.can_edit_world ? ui.button_width(edit.label) : 0;
  if (button > 0 && ui.button({area.right() - button, area.y, button, kControlHeight}, edit))
    session.show(&ViewState::edits_walls, true);
  const double top = area.y + kHeadingHeight;
  if (maps_.panels.empty()) {
    ui.heading(area, button, "Path", "Getting ready…");
    return top + area.width;
  }
  Panel panel = maps_.panels.front();
  ui.heading(area, button, std::exchange(panel.title, {}), "");
  const Rect bounds{area.x, top, area.width, std::min(natural_height(panel, area.width), 420.0)};
  const Projection projection(panel, bounds);
  const std::string& corners = session.document().experiment().parameter(Role::maze_corners).name;
  const bool can_drag = screen.walls && drawn_walls_ && session.allows(corners);
  const Pointer pointer = ui.surface(
      projection.area(), {"path", can_drag ? "The path, with walls to drag" : "The path"}, can_drag);
  if (can_drag) {
    const Point at = projection.from_pixels(pointer.at);
    if (pointer.was_pressed) grip_ = at;
    const bool has_moved =
        grip_ && ImGui::IsMousePosValid() && length(projection.to_pixels(*grip_) - pointer.at) > 1;
    const Bounds walls = has_moved ? dragged(*screen.walls, at) : *screen.walls;
    move_walls(panel, *drawn_walls_, walls);
    panel.layers.emplace_back(Dots{{.ink = Ink::accent},
                                   rectangle(walls.least, walls.most),
                                   Shape::disc,
                                   6 / projection.pixels_per_unit()});
    if (pointer.was_released && has_moved) session.set({{corners, corners_text(walls, screen.is_y_negated)}});
    if (!pointer.is_held) grip_.reset();
  }
  paint_panel(ui.canvas, panel, bounds);
  const char* advice =
      can_drag
          ? "Drag the walls to move them, or a blue corner to resize them, until the path keeps within them."
      : screen.subtitle.empty() ? "The path and the spikes are simulated."
                                : "If there were walls inside the arena, draw them or drop a maze file.";
  return bounds.bottom() + 4 +
         paint_paragraph(ui.canvas, advice, {area.x, bounds.bottom() + 4}, area.width, {});
}

double RecordingView::draw_maps(Ui& ui, Session& session, const RecordingScreen& screen, Rect area) const {
  double y = area.y;
  const std::vector<std::string>& cells = screen.cells.options;
  if (!cells.empty() || !session.work.job().is_done()) {
    const double half = std::min(area.width / 2, 220.0);
    draw_progress(ui, session, {area.right() - half + 8, y, half - 8, kControlHeight});
    std::vector<std::string> labels;
    for (const std::string& cell : cells)
      labels.push_back(&cell == &cells.back() ? "All cells" : "Cell " + cell);
    const auto current =
        static_cast<int>(std::find(cells.begin(), cells.end(), screen.chosen_cell) - cells.begin());
    if (current == std::ssize(cells)) labels.emplace_back("All spikes as one");
    const Rect menu{area.x, y, half, kControlHeight};
    const int chosen =
        cells.empty()
            ? current
            : ui.select(menu, {"recorded-cell", screen.cells.text}, labels, current).value_or(current);
    if (chosen != current) session.set({{screen.cells.parameter, cells[chosen]}});
    y += kHeadingHeight;
  }
  if (session.work.result().figures.empty()) return y;
  Figure figure = session.work.result().figures.front();
  figure.panels.erase(figure.panels.begin());
  figure.columns = 3;
  y += draw_figure(ui, figure, {area.x, y}, area.width) + 12;
  return draw_headlines(ui, session.work.result(), {area.x, y, area.width, 0});
}

}  // namespace wayfield::app
