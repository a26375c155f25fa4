#include "app/views/replay_lab.hpp"

#include <algorithm>

#include "app/views/figure_view.hpp"
#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/maze_panel.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {

Motion ReplayLab::update(Session& session, const Playback& playback) {
  const Simulation& simulation = session.job().simulation();
  const auto watchable = simulation.watchable();
  int watched = static_cast<int>(watchable.size()) - 1;
  while (watched > 0 && watchable[watched].first != session.view("watch", watchable.back().first)) --watched;
  if (job_number_ != session.job_number() || condition_ != watched) {
    job_number_ = session.job_number();
    condition_ = watched;
    scene_.reset();
    replay_.reset();
    session.want_scene(condition_);
  }
  if (std::optional<Packet> scene = session.take_scene()) scene_ = std::move(scene);
  const std::optional<double> setting = session.job().outcomes()[condition_].setting;
  if (!scene_ || !setting) return Motion::waiting;
  if (!replay_ || playback.restarts) replay_ = simulation.replay(condition_, *setting, *scene_);
  for (int due = pacer_.steps_due(playback, replay_->pace()); due > 0 && !replay_->is_finished(); --due)
    replay_->step();
  return replay_->is_finished() ? Motion::ended : Motion::moving;
}

double ReplayLab::draw(Ui& ui, Session& session, Point corner, double width) {
  Rect world{corner.x, corner.y, world_card_width(width), 0};
  world.height = draw_world(ui, session, corner, world.width);
  if (world.width < width) world.height = std::max(world.height, 560.0);
  update(session, {});  // a stroke may have started another job
  const double details_height =
      draw_details(ui, session, lab_cards(world, width, 0).cells.inset(kCardPadding)) + 2 * kCardPadding;
  const auto [cells, curves] = lab_cards(world, width, details_height);

  const Figure& figure = session.result().figures.front();
  const Rect plot = curves.inset(kCardPadding);
  draw_heading(ui, plot, 0, counted(session.document().whole("runs"), "agent") + " of each kind",
               "Means with 95% bands");
  draw_plot(ui, session, figure.panels.front(), plot, figure.title + ". " + figure.caption,
            "Point at a curve to read it.");
  for (const Rect& card : {world, cells, curves}) ui.card(card);
  return std::max(cells.bottom(), curves.bottom()) - corner.y;
}

double ReplayLab::draw_world(Ui& ui, Session& session, Point corner, double width) {
  const Rect inner = Rect{corner.x, corner.y, width, 0}.inset(kCardPadding);
  const auto watchable = session.job().simulation().watchable();
  std::vector<std::string> labels;
  for (const auto& [name, style] : watchable) labels.push_back(style.label);
  const Rect chooser{inner.right() - 124, inner.y, 124, kControlHeight};
  const std::string status = replay_ ? replay_->status() : "Getting ready…";
  draw_heading(ui, inner, chooser.width + 6, "One agent, learning", status,
               status.starts_with("Diverged") ? Ink::alert : Ink::muted);
  if (const auto chosen = ui.select(chooser, {"watch", "Agent shown"}, labels, condition_,
                                    watchable[condition_].second.ink)) {
    session.set_view("watch", watchable[*chosen].first);
  }

  std::optional<GridMaze> maze;
  if (session.document().experiment().find("maze") != nullptr) maze = session.document().maze("maze");
  Panel panel{.is_map = true};
  if (replay_ && editor_.preview() == nullptr) {
    panel = replay_->world();
  } else if (maze) {
    const GridMaze& shown = editor_.preview() != nullptr ? *editor_.preview() : *maze;
    panel = maze_panel(shown);
    add_goals(panel, shown);
  }
  const Rect bounds{inner.x, inner.y + kHeadingHeight, inner.width, std::min(inner.width, 420.0)};
  const Projection projection = paint_panel(ui.canvas, panel, bounds);
  paint_legend(ui.canvas, {&panel, 1}, {inner.x, bounds.bottom() + 4}, inner.width);
  double y = bounds.bottom() + 4 + (maze ? 2 : 1) * kLineHeight;
  const Pointer pointer = ui.surface(projection.area().inset(-6),
                                     {"map", maze ? "The maze, with the agent" : "The agent in its task"},
                                     maze && editor_.takes_drags());
  if (pointer.is_over && !pointer.is_held) ui.read_out_at(panel, projection, pointer.at);
  if (maze) {
    Flow tools = Ui::row({inner.x, y + 4}, inner.width);
    editor_.draw_tools(ui, tools);
    y = tools.bottom();
    editor_.handle(ui, session, {}, *maze, projection, pointer);
  }
  return y + kCardPadding - corner.y;
}

double ReplayLab::draw_details(Ui& ui, Session& session, Rect area) const {
  if (!replay_) return kControlHeight;
  std::vector<Name> tabs;
  int current = 0;
  for (const std::string& name : replay_->detail_names()) {
    if (lower_case(name) == session.view("detail")) current = static_cast<int>(tabs.size());
    tabs.push_back({"detail/" + name, name});
  }
  Flow flow = Ui::row(area.corner(), area.width);
  if (const auto chosen = ui.segments(flow, tabs, current))
    session.set_view("detail", lower_case(tabs[*chosen].label));
  Figure figure = replay_->detail(current);
  if (area.width > 600 && figure.panels.size() > 1) figure.columns = static_cast<int>(figure.panels.size());
  return kHeadingHeight + draw_figure(ui, figure, {area.x, area.y + kHeadingHeight}, area.width);
}

}  // namespace wayfield::app
