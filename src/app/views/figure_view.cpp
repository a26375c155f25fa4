#include "app/views/figure_view.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/panel_painter.hpp"
#include "formats/maze_spec.hpp"

namespace wayfield::app {
namespace {

constexpr size_t kMostPanelsAtOnce = 12;

// Says what a panel shows, for screen readers.
std::string panel_description(const Figure& figure, const Panel& panel, std::string_view title) {
  std::vector<std::string> parts{panel.title, panel.note};
  for (const Layer& layer : panel.layers) {
    const auto* curve = std::get_if<Curve>(&layer);
    if (curve != nullptr && !curve->points.empty()) parts.push_back(curve->style.label);
  }
  if (figure.panels.size() == 1) parts.push_back(figure.full_caption());
  std::erase(parts, "");
  if (title.empty()) title = figure.title;
  return concat({title, title.empty() ? "" : ": ", join(parts, ", ")});
}

}  // namespace

double draw_figure(Ui& ui, const Figure& figure, Point corner, double width, std::optional<double> height,
                   std::string_view spoken_title) {
  const PaintedFigure painted = paint_figure(ui.canvas, figure, corner, width, height);
  for (size_t i = 0; i < figure.panels.size(); ++i) {
    ui.explain(figure.panels[i], painted.projections[i],
               {concat({"figure/", figure.name, "/", std::to_string(i)}),
                panel_description(figure, figure.panels[i], spoken_title)});
  }
  return painted.height;
}

void draw_progress(Ui& ui, Session& session, Rect area) {
  if (session.work.job().is_done()) return;
  const bool is_stopped = session.work.is_stopped();
  const Rect button{area.right() - 76, area.y, 76, area.height};
  ui.progress({area.x, area.centre().y - 2, area.width - button.width - 12, 4},
              session.work.job().progress());
  if (ui.button(button, {"stop", is_stopped ? "Resume" : "Stop"}))
    is_stopped ? session.work.resume() : session.work.stop();
}

double draw_figures(Ui& ui, Session& session, Point corner, double width, std::span<const Figure> in_lab) {
  const double x = corner.x + kCardPadding;
  const double inner_width = width - 2 * kCardPadding;
  double y = corner.y + kCardPadding;
  std::span<const Figure> figures = in_lab.empty() ? session.work.result().figures : in_lab;
  size_t panels = 0;
  std::vector<std::string> titles;
  int current = 0;
  for (const Figure& figure : figures) {
    if (figure.name == session.view().figure) current = static_cast<int>(titles.size());
    titles.push_back(figure.title);
    panels += figure.panels.size();
  }
  if (figures.size() > 1 && panels > kMostPanelsAtOnce) {
    if (const auto chosen = ui.select({x, y, std::min(inner_width, 320.0), kControlHeight},
                                      {"figure", "Figure shown"}, titles, current)) {
      session.show(&ViewState::figure, figures[*chosen].name);
    }
    figures = figures.subspan(current, 1);
    y += kControlHeight + 14;
  }
  const Rect progress{x + inner_width - 220, corner.y + 10, 220, kControlHeight - 4};
  const bool has_room = inner_width > 620 && !figures.empty();
  if (in_lab.empty() && !has_room && !session.work.job().is_done()) {
    draw_progress(ui, session, {x, y, inner_width, kControlHeight});
    y += kControlHeight + kCardPadding;
  }
  for (const Figure& figure : figures) y += draw_figure(ui, figure, {x, y}, inner_width) + kCardPadding + 6;
  if (in_lab.empty() && has_room) draw_progress(ui, session, progress);
  ui.card({corner.x, corner.y, width, y - corner.y});
  return y - corner.y;
}

double FigureView::draw(Ui& ui, Session& session, Point corner, double width) {
  if (!editor_ || !ui.can_edit_world) return draw_figures(ui, session, corner, width);
  if (width < 900) {
    const double above = draw_figures(ui, session, corner, width) + kCardGap;
    return above + draw_editor(ui, session, corner + Point{0, above}, width);
  }
  constexpr double kEditorWidth = 340;
  const double figures =
      draw_figures(ui, session, corner + Point{kEditorWidth + kCardGap, 0}, width - kEditorWidth - kCardGap);
  return std::max(figures, draw_editor(ui, session, corner, kEditorWidth));
}

MazeSlot FigureView::choose_maze(Ui& ui, const Document& document, Rect area) {
  std::vector<std::string> labels;
  for (const std::string& spec : document.items(document.experiment().world()->name))
    labels.push_back(concat({std::to_string(labels.size() + 1), ". ", maze_label(spec)}));
  const bool has_change = document.experiment().has(Role::changed_maze);
  if (has_change) labels = {"Before", "After"};
  edited_ = std::min(edited_, labels.size() - 1);
  if (labels.size() > 1)
    edited_ =
        ui.select(area, {"edited", "Maze to edit"}, labels, static_cast<int>(edited_)).value_or(edited_);
  return has_change && edited_ == 1 ? MazeSlot{true} : MazeSlot{false, edited_};
}

double FigureView::draw_editor(Ui& ui, Session& session, Point corner, double width) {
  const Rect inner = Rect{corner.x, corner.y, width, 0}.inset(kCardPadding);
  auto* mazes = editor_->as_maze_editor();
  ui.label({inner.x, inner.y, inner.width, kControlHeight},
           mazes != nullptr ? "Change the maze" : "Change the arena", {Face::heading, Ink::text});
  if (mazes != nullptr)
    mazes->slot = choose_maze(ui, session.document(), {inner.right() - 160, inner.y, 160, kControlHeight});

  const Panel panel = editor_->panel(session.document());
  const Rect bounds{inner.x, inner.y + kControlHeight + 10, inner.width, natural_height(panel, inner.width)};
  const Projection projection = paint_panel(ui.canvas, panel, bounds);
  const Name name{"map", mazes != nullptr ? "Maze to draw on" : "Arena to draw on"};
  editor_->handle(ui, session, projection,
                  ui.surface(projection.area().inset(-6), name, editor_->takes_drags()));

  Flow tools = Ui::row({inner.x, bounds.bottom() + 12}, inner.width);
  editor_->draw_tools(ui, session, tools, true);
  double y = tools.bottom() + 8;
  y += paint_paragraph(ui.canvas, editor_->advice(), {inner.x, y}, inner.width, {});
  const double height = y + kCardPadding - 4 - corner.y;
  ui.card({corner.x, corner.y, width, height});
  return height;
}

}  // namespace wayfield::app
