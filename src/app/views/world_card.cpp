#include "app/views/world_card.hpp"

#include <algorithm>

#include "app/model/maze_stroke.hpp"
#include "app/model/unfolding.hpp"
#include "app/views/cell_gallery.hpp"
#include "base/text.hpp"
#include "figure/figure_painter.hpp"
#include "figure/panel_painter.hpp"

namespace wayfield::app {
namespace {

constexpr double kUnfoldingSeconds = 1.2;

std::vector<Name> control_names(const std::string& prefix, std::span<const LabControl> controls) {
  std::vector<Name> names;
  for (const LabControl& control : controls)
    names.push_back({concat({prefix, "/", lower_case(control.label)}), control.label, control.hint});
  return names;
}

bool draw_toggle(Ui& ui, Flow& flow, Session& session, const Name& name) {
  const bool is_on = session.view(name.id) == "on";
  if (ui.button(flow, name, {.is_on = is_on})) session.set_view(name.id, is_on ? "" : "on");
  return is_on;
}

}  // namespace

int draw_tabs(Ui& ui, Flow& flow, Session& session, const std::string& key,
              std::span<const LabControl> tabs) {
  int current = 0;
  for (size_t i = 0; i < tabs.size(); ++i)
    current = lower_case(tabs[i].label) == session.view(key) ? static_cast<int>(i) : current;
  if (const auto chosen =
          tabs.size() > 1 ? ui.segments(flow, control_names(key, tabs), current) : std::nullopt)
    session.set_view(key, lower_case(tabs[*chosen].label));
  return current;
}

double WorldCard::draw(Ui& ui, Session& session, LivePlayer& player, Point corner, double width) {
  Rect row = Rect{corner.x, corner.y, width, 0}.inset(kCardPadding);
  row.y = draw_heading(ui, session, player, row);
  row.y = draw_options(ui, session, player, row);
  if (editor_) editor_->aim_at_change(player.is_after_change());
  const Panel panel = picture(session, player);
  const Rect bounds{row.x, row.y, row.width, std::min(row.width, 420.0)};
  const Projection projection = paint_panel(ui.canvas, panel, bounds);
  const double legend = paint_legend(ui.canvas, {&panel, 1}, {row.x, bounds.bottom() + 4}, row.width);
  legend_size_ = {width, std::max({legend, kLineHeight, legend_size_.x == width ? legend_size_.y : 0})};
  row.y = bounds.bottom() + 12 + legend_size_.y;
  const double bottom = draw_tools(ui, session, player, row);

  const bool takes_drags = unfolding_ == 0 && (tool_ || (editor_ && editor_->takes_drags()));
  const Pointer pointer =
      ui.surface(projection.area().inset(-6), {"map", player.lab().world_name}, takes_drags);
  if (pointer.is_over && !pointer.is_held) {
    const Square under = square_under(projection.from_pixels(pointer.at));
    const bool has_squares = unfolding_ == 0 && session.document().experiment().has(Role::maze);
    ui.read_out_at(
        panel, projection, pointer.at,
        has_squares ? concat({"Square ", std::to_string(under.x), ", ", std::to_string(under.y)}) : "");
  }
  handle(ui, session, player, projection, pointer);
  return bottom + kCardPadding - 6 - corner.y;
}

double WorldCard::draw_heading(Ui& ui, Session& session, const LivePlayer& player, Rect inner) const {
  const Lab& lab = player.lab();
  std::vector<std::string> labels;
  double width = 0;
  for (const auto& [name, style] : lab.conditions) {
    labels.push_back(style.label);
    if (lab.conditions.size() > 1) width = std::max(width, ui.button_width(style.label) + 36);
  }
  const Rect chooser{inner.right() - width, inner.y, width, kControlHeight};
  if (const auto chosen = width == 0 ? std::nullopt
                                     : ui.select(chooser, {"watch", lab.chooser}, labels, player.condition(),
                                                 lab.conditions[player.condition()].second.ink)) {
    session.set_view("cell", "");
    session.set_view("watch", lab.conditions[*chosen].first);
  }
  const LiveRun* run = player.run();
  const std::string status = run != nullptr ? run->status() : "Getting ready…";
  const Ink ink = run != nullptr && run->has_diverged() ? Ink::alert : Ink::muted;
  const bool is_cramped = inner.width - width < 234;  // then the status has a line of its own
  ui.heading(inner, width + 6, lab.heading, is_cramped ? "" : status, ink);
  if (is_cramped) ui.label({inner.x, inner.y + 34, inner.width, kLineHeight}, status, {.ink = ink});
  return inner.y + kHeadingHeight + (is_cramped ? 18 : 0);
}

double WorldCard::draw_options(Ui& ui, Session& session, const LivePlayer& player, Rect row) {
  const Lab& lab = player.lab();
  Flow flow(row.corner(), row.width, kControlHeight, {6, 6});
  view_ = {.map = draw_tabs(ui, flow, session, "map", lab.maps), .stride = player.stride()};
  for (const LabControl& overlay : lab.overlays)
    view_.overlays.push_back(
        draw_toggle(ui, flow, session, {lower_case(overlay.label), overlay.label, overlay.hint}));
  const bool unfolds =
      lab.can_unfold &&
      draw_toggle(ui, flow, session,
                  {"embedding", "Unfold", "Pull the floor apart until straight lines match paths"});
  const double step = std::min(ImGui::GetIO().DeltaTime, 0.1F) / kUnfoldingSeconds;
  const double target = unfolds && player.run() != nullptr ? 1 : 0;
  if (unfolding_ != target) ui.request_frame();
  unfolding_ = player.run() == nullptr ? 0 : std::clamp(target, unfolding_ - step, unfolding_ + step);
  view_.is_unfolded = unfolding_ > 0;
  const bool has_change = session.document().has_value(Role::change_time);
  if (has_change) {
    static const std::array<Name, 2> starts{
        {{"from/start", "From trial 1", "Watch, and draw on, the first maze"},
         {"from/change", "From the change", "Watch, and draw on, the changed maze"}}};
    const auto chosen = ui.segments(flow, starts, session.view("from") == "change" ? 1 : 0);
    if (chosen) session.set_view("from", *chosen == 1 ? "change" : "");
  }
  return lab.maps.size() > 1 || !lab.overlays.empty() || lab.can_unfold || has_change ? flow.bottom() + 10
                                                                                      : row.y;
}

Panel WorldCard::picture(const Session& session, const LivePlayer& player) const {
  const LiveRun* run = player.run();
  if (run == nullptr) return editor_ ? editor_->panel(session.document()) : Panel{.is_map = true};
  Panel panel = run->world(view_);
  const size_t ground_layers = panel.layers.size();
  run->add_marks(panel, view_);
  const Floor* floor = run->floor();
  if (const std::optional<Square> probe = probed_square(session, floor))
    panel.layers.emplace_back(Dots{{},
                                   {floor->place_of(*probe)},
                                   Shape::ring,
                                   std::max(0.45 * floor->side, 0.012 * (panel.x.high - panel.x.low))});
  if (unfolding_ > 0) return Unfolding(*floor, unfolded_share()).applied_to(panel, ground_layers);
  if (!editor_ || !editor_->is_drawing()) return panel;
  // The stroke's walls and goals go between the run's map and its other marks.
  Panel drawn = editor_->panel(session.document());
  drawn.scale = panel.scale;
  drawn.layers.insert(drawn.layers.begin(), panel.layers.front());
  for (const Layer& mark : std::span(panel.layers).subspan(ground_layers)) {
    const auto* dots = std::get_if<Dots>(&mark);
    if (dots == nullptr || dots->style.ink != Ink::goal) drawn.layers.push_back(mark);
  }
  return drawn;
}

double WorldCard::draw_tools(Ui& ui, Session& session, const LivePlayer& player, Rect row) {
  const Lab& lab = player.lab();
  LiveRun* run = player.run();
  Flow flow(row.corner(), row.width, kControlHeight, {6, 6});
  if (unfolding_ > 0 && session.view("embedding") == "on") tool_.reset();
  const std::optional<int> chosen =
      lab.tools.empty() ? std::nullopt
                        : ui.segments(flow, control_names("live", lab.tools), tool_.value_or(-1));
  if (chosen) tool_ = chosen == tool_ ? std::nullopt : chosen;
  const bool picks_editor =
      editor_ && editor_->draw_tools(ui, flow, !tool_ && session.view("embedding") != "on");
  if (picks_editor) tool_.reset();
  if (picks_editor || chosen) session.set_view("embedding", "");
  int index = 0;
  for (const LabControl& action : run != nullptr ? run->actions() : std::vector<LabControl>{}) {
    if (ui.button(flow, {"live/action/" + std::to_string(index), action.label, action.hint})) {
      run->act(index);
      ui.request_frame();
    }
    ++index;
  }
  const bool can_edit = editor_ && ui.can_edit_world;
  std::string_view advice = run != nullptr && run->floor() != nullptr && lab.gallery
                                ? "Click a place to see the cells that fire there."
                                : "";
  if (!lab.tools.empty() && !can_edit) advice = "These change this one animal, not the results.";
  if (can_edit && editor_->takes_drags()) advice = editor_->advice();
  if (tool_) advice = lab.tools[*tool_].hint;
  if (unfolding_ > 0) advice = "Places far apart by path are now far apart in the plane.";
  const double y = can_edit || !lab.tools.empty() || index > 0 ? flow.bottom() + 4 : row.y;
  ui.label({row.x, y, row.width, kLineHeight}, advice, {});
  return y + kLineHeight;
}

// A stroke may replace the job, so nothing is drawn after this.
void WorldCard::handle(Ui& ui, Session& session, LivePlayer& player, const Projection& projection,
                       const Pointer& pointer) {
  LiveRun* run = player.run();
  const Point at = projection.from_pixels(pointer.at);
  const bool has_place = ImGui::IsMousePosValid();  // it has none once a touch turns into a scroll
  player.is_held =
      tool_ && run != nullptr && unfolding_ == 0 && (pointer.is_held || pointer.was_released) && has_place;
  if (player.is_held) {
    run->point(tool_.value_or(0), at, !pointer.is_held);
    return ui.request_frame();
  }
  bool is_click = pointer.was_released && pointer.is_over && has_place && !tool_;
  if (editor_ && !tool_ && unfolding_ == 0) {
    const int job = session.work.job_number();
    is_click = editor_->handle(ui, session, projection, pointer) && is_click;
    if (session.work.job_number() != job && player.is_after_change()) session.set_view("from", "change");
  }
  const Floor* floor = run != nullptr ? run->floor() : nullptr;
  const std::optional<int> gallery = player.lab().gallery;
  if (!is_click || floor == nullptr || !gallery) return;
  const Square square = unfolding_ > 0 ? Unfolding(*floor, unfolded_share()).square_at(at)
                                       : square_under(floor->in_squares(at));
  if (!floor->maze.is_open(square)) return;
  session.set_view("cell", "");
  session.set_view("probe", concat({std::to_string(square.x), ",", std::to_string(square.y)}));
  if (player.lab().details.size() > 1)
    session.set_view("detail", lower_case(player.lab().details[*gallery].label));
}

}  // namespace wayfield::app
