#include "app/views/maze_lab.hpp"

#include <algorithm>

#include "base/text.hpp"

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
  Rect world{corner.x, corner.y, world_card_width(width), 0};
  world.height = world_.draw(ui, session, agent_, corner, world.width);
  agent_.update(session, {});  // a stroke may have started another job
  const auto [cells, curves] = lab_cards(world, width, world.width < width ? 300 : 372);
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

  const std::vector<Outcome>& outcomes = session.job().outcomes();
  const bool is_searching =
      std::any_of(outcomes.begin(), outcomes.end(), [](const Outcome& outcome) { return !outcome.setting; });
  draw_heading(ui, area, has_search ? 156 : 0,
               counted(session.document().whole("runs"), "agent") + " of each kind",
               shows_search   ? "The lowest point is used"
               : is_searching ? "Pale: still searching for α"
                              : "Means with 95% bands");
  if (has_search) {
    static const std::array<Name, 2> tabs{
        {{"curves/learning", "Curves"}, {"curves/search", "α search", "How each learning rate did"}}};
    Flow flow = Ui::row({area.right() - 150, area.y}, 150);
    if (const auto chosen = ui.segments(flow, tabs, shows_search ? 1 : 0))
      session.set_view("figure", *chosen == 1 ? figures.back().name : "");
  }
  draw_plot(ui, session, panel, area,
            concat({figure.title, " of ", drawn_curves(panel), ". ", figure.caption}),
            "Lower is better. Point at a curve to read it.");
}

}  // namespace wayfield::app
