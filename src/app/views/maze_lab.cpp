#include "app/views/maze_lab.hpp"

#include <algorithm>

#include "app/views/figure_view.hpp"
#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {
namespace {

std::string drawn_curves(const Panel& panel) {
  std::vector<std::string> labels;
  for (const Layer& layer : panel.layers) {
    const auto* curve = std::get_if<Curve>(&layer);
    if (curve != nullptr && !curve->points.empty()) labels.push_back(curve->style.label);
  }
  return labels.empty() ? "nothing yet" : join(labels, ", ");
}

}  // namespace

Motion MazeLab::update(Session& session, const Playback& playback) {
  agent_.update(session, playback);
  if (agent_.run() == nullptr) return Motion::waiting;
  return agent_.is_finished() ? Motion::ended : Motion::moving;
}

double MazeLab::draw(Ui& ui, Session& session, Point corner, double width) {
  const double world_width =
      width < 740 ? width : std::min(width < 1100 ? 410.0 : 452.0, std::floor((width - kCardGap) / 2));
  const Rect world{corner.x, corner.y, world_width, world_.draw(ui, session, agent_, corner, world_width)};
  agent_.update(session, {});  // a stroke may have started another job
  const Rect rest{world.right() + kCardGap, corner.y, width - world_width - kCardGap, world.height};
  Rect cells{corner.x, world.bottom() + kCardGap, width, 372};
  Rect curves{corner.x, cells.bottom() + kCardGap, width, 460};
  if (rest.width >= 760) {
    cells = {rest.x, rest.y, rest.width >= 900 ? 384.0 : 296.0, rest.height};
    curves = {cells.right() + kCardGap, rest.y, rest.width - cells.width - kCardGap, rest.height};
  } else if (rest.width > 0) {
    curves = rest;
    cells.height = 300;
  }
  gallery_.draw(ui, session, agent_, cells.inset(kCardPadding));
  draw_curves(ui, session, curves.inset(kCardPadding));
  for (const Rect& card : {world, cells, curves}) ui.card(card);
  return std::max(cells.bottom(), curves.bottom()) - corner.y;
}

void MazeLab::draw_curves(Ui& ui, Session& session, Rect area) const {
  const std::vector<Figure>& figures = session.result().figures;
  const bool has_search = figures.back().name == "learning-rates";
  const bool shows_search = has_search && session.view("figure") == figures.back().name;
  const Figure& figure = shows_search ? figures.back() : figures.front();
  Panel panel = figure.panels.front();
  if (const RunState* run = agent_.run(); run != nullptr && !shows_search) {
    Dots own{{"The agent shown", Ink::agent, 2, 0, 0.55}, {}, Shape::disc, 2};
    for (const int steps : run->trial_steps) {
      own.points.push_back(
          {static_cast<double>(own.points.size() + 1), std::min<double>(steps, panel.y.high)});
    }
    panel.layers.emplace_back(own);
  }

  const double title_width = area.width - (has_search ? 156 : 0);
  const std::vector<Outcome>& outcomes = session.job().outcomes();
  const bool is_searching =
      std::any_of(outcomes.begin(), outcomes.end(), [](const Outcome& outcome) { return !outcome.setting; });
  const int runs = session.document().whole("runs");
  ui.label({area.x, area.y - 4, title_width, kLineHeight}, counted(runs, "agent") + " of each kind",
           {Face::heading, Ink::text});
  ui.label({area.x, area.y + 15, title_width, kLineHeight},
           shows_search   ? "The lowest point is used"
           : is_searching ? "Pale: α is still being searched"
                          : "Means with 95% bands",
           {});
  if (has_search) {
    static const std::array<Name, 2> tabs{
        {{"curves/learning", "Curves"}, {"curves/search", "α search", "How each learning rate did"}}};
    Flow flow = Ui::row({area.right() - 150, area.y}, 150);
    if (const auto chosen = ui.segments(flow, tabs, shows_search ? 1 : 0))
      session.set_view("figure", *chosen == 1 ? figures.back().name : "");
  }
  double y = area.y + kControlHeight + 10;
  y += paint_legend(ui.canvas, {&panel, 1}, {area.x, y}, area.width) + 6;
  const Rect footer{area.x, area.bottom() - kControlHeight + 4, area.width, kControlHeight - 4};
  ui.explain(panel, paint_panel(ui.canvas, panel, {area.x, y, area.width, footer.y - 4 - y}),
             {"curves", concat({figure.title, " of ", drawn_curves(panel), ". ", figure.caption})});
  if (session.job().is_done()) ui.label(footer, "Lower is better. Point at a curve to read it.", {});
  draw_progress(ui, session, footer);
}

}  // namespace wayfield::app
