#include "app/views/figure_view.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/maze_panel.hpp"
#include "figure/panel_painter.hpp"
#include "formats/maze_spec.hpp"

namespace wayfield::app {
namespace {

constexpr size_t kMostPanelsAtOnce = 12;

}  // namespace

double draw_figure(Ui& ui, const Figure& figure, Point corner, double width) {
  const PaintedFigure painted = paint_figure(ui.canvas, figure, corner, width);
  for (size_t i = 0; i < figure.panels.size(); ++i) {
    const Panel& panel = figure.panels[i];
    ui.explain(panel, painted.projections[i],
               {concat({"figure/", figure.name, "/", std::to_string(i)}),
                concat({figure.title, ": ", panel.title, " ", panel.note})});
  }
  return painted.height;
}

void draw_progress(Ui& ui, Session& session, Rect area) {
  if (session.job().is_done()) return;
  const bool is_stopped = session.is_stopped();
  const Rect button{area.right() - 76, area.y, 76, area.height};
  ui.progress({area.x, area.centre().y - 2, area.width - button.width - 12, 4}, session.job().progress());
  if (ui.button(button, {"stop", is_stopped ? "Resume" : "Stop"}))
    is_stopped ? session.resume() : session.stop();
}

double draw_figures(Ui& ui, Session& session, Point corner, double width) {
  const double x = corner.x + kCardPadding;
  const double inner_width = width - 2 * kCardPadding;
  double y = corner.y + kCardPadding;
  std::span<const Figure> figures = session.result().figures;
  size_t panels = 0;
  std::vector<std::string> titles;
  int current = 0;
  for (const Figure& figure : figures) {
    if (figure.name == session.view("figure")) current = static_cast<int>(titles.size());
    titles.push_back(figure.title);
    panels += figure.panels.size();
  }
  if (figures.size() > 1 && panels > kMostPanelsAtOnce) {
    if (const auto chosen = ui.select({x, y, std::min(inner_width, 320.0), kControlHeight},
                                      {"figure", "Figure shown"}, titles, current)) {
      session.set_view("figure", figures[*chosen].name);
    }
    figures = figures.subspan(current, 1);
    y += kControlHeight + 14;
  }
  const Rect progress{x + inner_width - 220, corner.y + 10, 220, kControlHeight - 4};
  const bool has_room = inner_width > 620 && !figures.empty();
  if (!has_room && !session.job().is_done()) {
    draw_progress(ui, session, {x, y, inner_width, kControlHeight});
    y += kControlHeight + kCardPadding;
  }
  for (const Figure& figure : figures) y += draw_figure(ui, figure, {x, y}, inner_width) + kCardPadding + 6;
  if (has_room) draw_progress(ui, session, progress);
  ui.card({corner.x, corner.y, width, y - corner.y});
  return y - corner.y;
}

double FigureView::draw(Ui& ui, Session& session, Point corner, double width) {
  if (session.document().experiment().find("maze") == nullptr)
    return draw_figures(ui, session, corner, width);
  if (width < 900) {
    const double above = draw_figures(ui, session, corner, width) + kCardGap;
    return above + draw_editor(ui, session, corner + Point{0, above}, width);
  }
  constexpr double kEditorWidth = 340;
  const double figures =
      draw_figures(ui, session, corner + Point{kEditorWidth + kCardGap, 0}, width - kEditorWidth - kCardGap);
  return std::max(figures, draw_editor(ui, session, corner, kEditorWidth));
}

double FigureView::draw_editor(Ui& ui, Session& session, Point corner, double width) {
  const Document& document = session.document();
  std::vector<std::string> specs = document.items("maze");
  std::vector<std::string> labels;
  for (const std::string& spec : specs)
    labels.push_back(concat({std::to_string(labels.size() + 1), ". ", maze_label(spec)}));
  const bool has_change = document.experiment().find("changed_maze") != nullptr;
  if (has_change) {
    labels = {"Before", "After"};
    specs.push_back(document.text("changed_maze") == "same" ? specs.front() : document.text("changed_maze"));
  }
  edited_ = std::min(edited_, specs.size() - 1);

  const Rect inner = Rect{corner.x, corner.y, width, 0}.inset(kCardPadding);
  ui.label({inner.x, inner.y, inner.width, kControlHeight}, "Change the maze", {Face::heading, Ink::text});
  const Rect chooser{inner.right() - 160, inner.y, 160, kControlHeight};
  if (specs.size() > 1)
    edited_ =
        ui.select(chooser, {"edited", "Maze to edit"}, labels, static_cast<int>(edited_)).value_or(edited_);

  const GridMaze maze = read_maze_spec(specs[edited_]);
  const GridMaze& shown = editor_.preview() != nullptr ? *editor_.preview() : maze;
  Panel panel = maze_panel(shown);
  add_goals(panel, shown);
  const Rect bounds{inner.x, inner.y + kControlHeight + 10, inner.width, natural_height(panel, inner.width)};
  const Projection projection = paint_panel(ui.canvas, panel, bounds);
  const Pointer pointer =
      ui.surface(projection.area().inset(-6), {"map", "Maze to draw on"}, editor_.takes_drags());
  const MazeSlot slot = has_change && edited_ == 1 ? MazeSlot{"changed_maze"} : MazeSlot{"maze", edited_};
  editor_.handle(ui, session, slot, maze, projection, pointer);

  Flow tools = Ui::row({inner.x, bounds.bottom() + 12}, inner.width);
  editor_.draw_tools(ui, tools);
  double y = tools.bottom() + 8;
  if (editor_.takes_drags()) y += paint_paragraph(ui.canvas, editor_.advice(), {inner.x, y}, inner.width, {});
  const double height = y + kCardPadding - 4 - corner.y;
  ui.card({corner.x, corner.y, width, height});
  return height;
}

}  // namespace wayfield::app
