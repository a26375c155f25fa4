#include "app/views/replay_lab.hpp"

#include <algorithm>
#include <chrono>

#include "app/views/figure_view.hpp"
#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {
namespace {

constexpr std::chrono::milliseconds kStepBudget{45};  // a frame

}  // namespace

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
  const double pace = replay_->pace();
  const auto deadline = std::chrono::steady_clock::now() + kStepBudget;
  for (int due = is_pointing_ ? 0 : pacer_.steps_due(playback, pace); due > 0 && !replay_->is_finished();
       --due) {
    replay_->step();
    if (std::chrono::steady_clock::now() > deadline) break;
    if (playback.speed == Speed::normal && replay_->pace() < pace / 4)
      break;  // something worth watching has begun
  }
  return replay_->is_finished() ? Motion::ended : Motion::moving;
}

double ReplayLab::draw(Ui& ui, Session& session, Point corner, double width) {
  Rect world{corner.x, corner.y, world_card_width(width), 0};
  world.height = draw_world(ui, session, corner, world.width);
  if (world.width < width) world.height = std::max(world.height, 560.0);
  update(session, {});  // a stroke may have started another job
  // A step that names a detail is about it.
  const bool details_first = session.step() != nullptr && session.step()->document.view.contains("detail");
  const Rect details = lab_cards(world, width, 0, details_first).cells;
  const double details_height = draw_details(ui, session, details.inset(kCardPadding)) + 2 * kCardPadding;
  if (details.x > world.x) world.height = std::max(world.height, details_height);
  const auto [cells, curves] = lab_cards(world, width, details_height, details_first);

  const Figure& figure = session.result().figures.front();
  const Rect plot = curves.inset(kCardPadding);
  draw_heading(ui, plot, 0, counted(session.document().whole("runs"), "agent") + " of each kind",
               figure.title);
  draw_plot(ui, session, figure.panels.front(), plot, figure.title + ". " + figure.caption,
            figure.caption.substr(0, figure.caption.find('.') + 1));
  for (const Rect& card : {world, cells, curves}) ui.card(card);
  const double height = std::max(cells.bottom(), curves.bottom()) - corner.y;
  if (session.result().figures.size() == 1) return height;
  return height + kCardGap + draw_figures(ui, session, corner + Point{0, height + kCardGap}, width, 1);
}

void ReplayLab::draw_world_heading(Ui& ui, Session& session, Rect inner) const {
  const auto watchable = session.job().simulation().watchable();
  std::vector<std::string> labels;
  double width = 0;
  for (const auto& [name, style] : watchable) {
    labels.push_back(style.label);
    if (watchable.size() > 1) width = std::max(width, ui.button_width(style.label) + 36);
  }
  const std::string status = replay_ ? replay_->status() : "Getting ready…";
  draw_heading(ui, inner, width + 6, "One agent, learning", status,
               status.starts_with("Diverged") ? Ink::alert : Ink::muted);
  if (watchable.size() == 1) return;
  const Rect chooser{inner.right() - width, inner.y, width, kControlHeight};
  if (const auto chosen = ui.select(chooser, {"watch", "Agent shown"}, labels, condition_,
                                    watchable[condition_].second.ink)) {
    session.set_view("watch", watchable[*chosen].first);
  }
}

double ReplayLab::draw_world(Ui& ui, Session& session, Point corner, double width) {
  const Rect inner = Rect{corner.x, corner.y, width, 0}.inset(kCardPadding);
  draw_world_heading(ui, session, inner);
  Panel panel{.is_map = true};
  if (editor_ && (!replay_ || editor_->is_drawing())) {
    panel = editor_->panel(session.document());
  } else if (replay_) {
    panel = replay_->world();
  }
  const Rect bounds{inner.x, inner.y + kHeadingHeight, inner.width, std::min(inner.width, 420.0)};
  const Projection projection = paint_panel(ui.canvas, panel, bounds);
  paint_legend(ui.canvas, {&panel, 1}, {inner.x, bounds.bottom() + 4}, inner.width);
  const Pointer pointer = ui.surface(projection.area().inset(-6), {"map", "The agent in its world"},
                                     replay_tool_ || (editor_ && editor_->takes_drags()));
  if (pointer.is_over && !pointer.is_held) ui.read_out_at(panel, projection, pointer.at);
  double y = bounds.bottom() + 4 + kLineHeight;
  if ((editor_ && ui.can_edit_world) || (replay_ && !replay_->tools().empty()))
    y = draw_tools(ui, {inner.x, y + kLineHeight + 4}, inner.width);

  is_pointing_ =
      replay_tool_ && replay_ && (pointer.is_held || pointer.was_released) && ImGui::IsMousePosValid();
  if (is_pointing_) {
    replay_->point(replay_tool_.value_or(0), projection.from_pixels(pointer.at), !pointer.is_held);
    ui.request_frame();
  } else if (editor_ && !replay_tool_) {
    editor_->handle(ui, session, projection, pointer);
  }
  return y + kCardPadding - 4 - corner.y;
}

double ReplayLab::draw_tools(Ui& ui, Point corner, double width) {
  if (replay_) {
    replay_tools_.clear();
    for (const auto& [label, advice] : replay_->tools())
      replay_tools_.push_back({"replay/" + label, label, advice});
  }
  Flow flow({corner}, width, kControlHeight, {6, 6});
  if (!replay_tools_.empty()) {
    const std::optional<int> chosen = ui.segments(flow, replay_tools_, replay_tool_.value_or(-1));
    if (chosen) replay_tool_ = chosen == replay_tool_ ? std::nullopt : chosen;
  }
  if (editor_ && editor_->draw_tools(ui, flow, !replay_tool_)) replay_tool_.reset();
  int index = 0;
  for (const auto& [label, hint] : replay_ ? replay_->actions() : Settings{}) {
    if (ui.button(flow, {"replay/action/" + std::to_string(index), label, hint})) {
      replay_->act(index);
      ui.request_frame();
    }
    ++index;
  }
  const std::string_view idle =
      editor_ && ui.can_edit_world ? editor_->advice() : "These change this one animal, not the results.";
  ui.label({corner.x, flow.bottom() + 4, width, kLineHeight},
           replay_tool_ ? replay_tools_[*replay_tool_].hint : idle, {});
  return flow.bottom() + 4 + kLineHeight;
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
  if (area.width > 440 && figure.panels.size() == 6) figure.columns = 3;
  if (area.width > 600 && figure.columns > 1) figure.columns = static_cast<int>(figure.panels.size());
  return kHeadingHeight + draw_figure(ui, figure, {area.x, area.y + kHeadingHeight}, area.width);
}

}  // namespace wayfield::app
