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

// Returns true if it was pressed.
bool draw_toggle(Ui& ui, Flow& flow, const Name& name, bool is_on) {
  return ui.offers(name.label) && ui.button(flow, name, {.is_on = is_on});
}

// Where a step offers a tool's parameter, what the reader does with the tool is what is measured.
bool edits_experiment(const Session& session, const LabControl& tool) {
  return session.controls() && !tool.parameter.empty() && session.allows(tool.parameter) &&
         session.document().experiment().find(tool.parameter) != nullptr;
}

void add_probe(Panel& panel, const Session& session, const Floor* floor) {
  if (const std::optional<Square> probe = probed_square(session, floor))
    panel.layers.emplace_back(Dots{{},
                                   {floor->place_of(*probe)},
                                   Shape::ring,
                                   std::max(0.45 * floor->side, 0.012 * (panel.x.high - panel.x.low))});
}

}  // namespace

int draw_tabs(Ui& ui, Flow& flow, Session& session, const std::string& id, std::string ViewState::*choice,
              std::span<const LabControl> tabs) {
  const int current = control_named(tabs, session.view().*choice).value_or(0);
  if (const auto chosen =
          tabs.size() > 1 ? ui.segments(flow, control_names(id, tabs), current) : std::nullopt)
    session.show(choice, lower_case(tabs[*chosen].label));
  return current;
}

double WorldCard::draw(Ui& ui, Session& session, LivePlayer& player, Rect inner) {
  const double least_map = player.lab().has_perspective ? 310 : 260;
  constexpr double kMostMap = 420;
  Flow controls({inner.x, draw_heading(ui, session, player, inner)}, inner.width, kControlHeight, {6, 6});
  draw_options(ui, session, player, controls);
  // The tools stand above the map, so that a short window does not cut them off.
  Flow tools({inner.x, controls.bottom() + (controls.height() > 0 ? 6 : 0)}, inner.width, kControlHeight,
             {6, 6});
  draw_tools(ui, session, player, tools);
  const double top = tools.bottom() + 8;
  const double side =
      std::min({inner.width, kMostMap, std::max(least_map, inner.bottom() - top - 2 * kLineHeight)});
  const double bottom = top + side + std::max(kLineHeight, legend_size_.y) + 4;
  ui.label({inner.x, bottom, inner.width, kLineHeight}, advice(ui, session, player), {});
  draw_map(ui, session, player, {inner.x, top, inner.width, bottom - top}, player.lab().world_name);
  return bottom + kLineHeight - 6 - inner.y;
}

bool WorldCard::is_in_perspective(const Ui& ui, const Session& session, const Lab& lab) const {
  const std::string& camera = session.view().camera;
  return lab.has_perspective && !tool_ && !session.view().is_unfolded &&
         (camera == "perspective" || (camera != "plan" && ui.has_graphics_card));
}

void WorldCard::draw_legend(Ui& ui, Panel panel, Rect area, Rect drawn, std::optional<Rect> column) {
  const std::string scale_label = panel.scale ? panel.scale->label : "";
  if (panel.scale && (column || area.width < 200)) panel.scale->label.clear();
  if (column) {
    const Panel bar{.scale = std::exchange(panel.scale, {})};
    Point at = column->corner();
    at.y += paint_paragraph(ui.canvas, scale_label, at, column->width, {.ink = Ink::text});
    at.y += paint_legend(ui.canvas, {&bar, 1}, at, column->width);
    at.y += paint_legend(ui.canvas, {&panel, 1}, at, column->width);
    if (at.y <= area.bottom() + kLineHeight / 2) return;
    too_low_for_column_ = area.height;
    return ui.request_frame();
  }
  // Under a very small map there is room for the bare colour bar alone.
  if (area.width < 200) panel.layers.clear();
  const double indent = area.right() - drawn.x >= 330 ? drawn.x - area.x : 0;
  const double height =
      paint_legend(ui.canvas, {&panel, 1}, {area.x + indent, drawn.bottom() + 7}, area.width - indent);
  if (height > legend_size_.y) ui.request_frame();
  legend_size_.y = std::max(height, legend_size_.y);
}

void WorldCard::draw_map(Ui& ui, Session& session, LivePlayer& player, Rect area, const std::string& name,
                         std::optional<Rect> legend_column) {
  follow_view(ui, session, player);
  was_drawn_ = true;
  if (legend_size_.x != area.width) legend_size_ = {area.width, kLineHeight};
  Rect bounds{area.x, area.y, area.width, area.height - (legend_column ? 0 : legend_size_.y + 4)};
  const Floor* floor = player.run() != nullptr ? player.run()->floor() : nullptr;
  if (player.run() != nullptr && is_in_perspective(ui, session, player.lab())) {
    RoomPicture room = player.run()->perspective(view_);
    add_probe(room.marks, session, floor);
    const auto [drawn, clicked] = room_.draw(ui, room, bounds, {id_, name + ", in perspective"});
    if (std::exchange(shape_, 0) > 0) ui.request_frame();  // it needs the whole width
    draw_legend(ui, std::move(room.marks), area, {area.x, drawn.y, area.width, drawn.height - 3},
                legend_column);
    if (clicked) probe(session, player, *clicked);
    return;
  }
  if (editor_) editor_->aim_at_change(player.is_after_change());
  const Panel panel = picture(session, player);
  shows_floor_ = floor != nullptr && floor->origin.x < panel.x.high;
  const double shape = (panel.y.high - panel.y.low) / (panel.x.high - panel.x.low);
  const double kept = held_projection_ || unfolding_ > 0 ? shape_ : panel.is_map ? shape : 0;
  if (std::exchange(shape_, kept) != kept) ui.request_frame();
  // A wide world stays at the top, level with the picture beside it.
  if (panel.is_map) bounds.height = std::min(bounds.height, 12 + area.width * shape);
  const Projection projection = paint_panel(ui.canvas, panel, bounds);
  draw_legend(ui, panel, area, projection.area(), legend_column);

  const bool takes_drags = unfolding_ == 0 && (tool_ || (editor_ && editor_->takes_drags()));
  const Pointer pointer = ui.surface(projection.area().inset(-6), {id_, name}, takes_drags);
  if (pointer.is_over && !pointer.is_held) {
    const Square under = square_under(projection.from_pixels(pointer.at));
    const bool has_squares =
        unfolding_ == 0 && session.document().experiment().script_kind == ScriptKind::maze &&
        (session.document().experiment().has(Role::maze) || session.document().has_value(Role::task));
    ui.read_out_at(
        panel, projection, pointer.at,
        has_squares ? concat({"Square ", std::to_string(under.x), ", ", std::to_string(under.y)}) : "");
  }
  // A card that shares its editor must not end the other's stroke.
  const bool is_pointed_at =
      pointer.is_over || pointer.is_held || pointer.was_pressed || pointer.was_released;
  if (is_pointed_at || editor_.use_count() < 2) handle(ui, session, player, projection, pointer);
}

double WorldCard::chooser_width(const Ui& ui, const Lab& lab) {
  double width = 0;
  for (const auto& [name, style] : lab.conditions) width = std::max(width, ui.button_width(style.label) + 36);
  return lab.conditions.size() > 1 ? width : 0;
}

void WorldCard::draw_chooser(Ui& ui, Session& session, const LivePlayer& player, Rect area) const {
  const Lab& lab = player.lab();
  std::vector<std::string> labels;
  for (const auto& [name, style] : lab.conditions) labels.push_back(style.label);
  if (const auto chosen = ui.select(area, {"watch", lab.chooser}, labels, player.condition(),
                                    lab.conditions[player.condition()].second.ink)) {
    session.show(&ViewState::cell, {});
    session.show(&ViewState::condition, lab.conditions[*chosen].first);
  }
}

double WorldCard::draw_heading(Ui& ui, Session& session, const LivePlayer& player, Rect inner) const {
  const double width = chooser_width(ui, player.lab());
  if (width > 0) draw_chooser(ui, session, player, {inner.right() - width, inner.y, width, kControlHeight});
  const LiveRun* run = player.run();
  const std::string status = run != nullptr ? run->status() : "Getting ready…";
  const Ink ink = run != nullptr && run->has_diverged() ? Ink::alert : Ink::muted;
  const bool is_cramped = inner.width - width < 244;  // then the status has a line of its own
  ui.heading(inner, width + 6, player.lab().heading, is_cramped ? "" : status, ink);
  if (is_cramped) ui.label({inner.x, inner.y + 34, inner.width, kLineHeight}, status, {.ink = ink});
  return inner.y + kHeadingHeight + (is_cramped ? 18 : 0);
}

void WorldCard::draw_options(Ui& ui, Session& session, const LivePlayer& player, Flow& flow) {
  const Lab& lab = player.lab();
  draw_tabs(ui, flow, session, "map", &ViewState::map, lab.maps);
  for (const LabControl& overlay : lab.overlays) {
    std::set<std::string> overlays = session.view().overlays;
    const std::string name = lower_case(overlay.label);
    if (!draw_toggle(ui, flow, {name, overlay.label, overlay.hint}, overlays.contains(name))) continue;
    if (overlays.erase(name) == 0) overlays.insert(name);
    session.show(&ViewState::overlays, overlays);
  }
  const Name unfold{"embedding", "Unfold", "Pull the floor apart until straight lines match paths"};
  const bool in_perspective = is_in_perspective(ui, session, lab);
  // A step that puts a tool in the reader's hand needs the plan, and one that hides the world needs neither.
  const bool can_switch = ui.offered == nullptr || (std::exchange(was_drawn_, false) && !tool_);
  if (lab.has_perspective && can_switch &&
      ui.button(flow, {"camera", "3D", "The room in perspective, which you can drag round, or its plan"},
                {.is_on = in_perspective})) {
    tool_.reset();
    session.show(&ViewState::is_unfolded, false);
    session.show(&ViewState::camera, in_perspective ? "plan" : "perspective");
  }
  if (!lab.unfolding.empty() && (!in_perspective || ui.offered != nullptr) &&
      draw_toggle(ui, flow, unfold, session.view().is_unfolded))
    session.show(&ViewState::is_unfolded, !session.view().is_unfolded);
  if (!session.document().has_value(Role::change_time)) return;
  static const std::array<Name, 2> starts{
      {{"from/start", "From trial 1", "Show, and draw on, the first maze"},
       {"from/change", "From the change", "Show, and draw on, the changed maze"}}};
  if (const auto chosen = ui.segments(flow, starts, session.view().starts_at_change ? 1 : 0))
    session.show(&ViewState::starts_at_change, *chosen == 1);
}

void WorldCard::follow_view(Ui& ui, const Session& session, const LivePlayer& player) {
  const Lab& lab = player.lab();
  view_ = {.map = control_named(lab.maps, session.view().map).value_or(0), .stride = player.stride()};
  for (const LabControl& overlay : lab.overlays)
    view_.overlays.push_back(session.view().overlays.contains(lower_case(overlay.label)));
  const double step = std::min(ImGui::GetIO().DeltaTime, 0.1F) / kUnfoldingSeconds;
  const double target =
      !lab.unfolding.empty() && session.view().is_unfolded && player.run() != nullptr ? 1 : 0;
  if (unfolding_ != target) ui.request_frame();
  unfolding_ = player.run() == nullptr ? 0 : std::clamp(target, unfolding_ - step, unfolding_ + step);
  view_.is_unfolded = unfolding_ > 0;
}

Panel WorldCard::picture(const Session& session, const LivePlayer& player) const {
  const LiveRun* run = player.run();
  if (run == nullptr) return editor_ ? editor_->panel(session.document()) : Panel{.is_map = true};
  Panel panel = run->world(view_);
  const size_t ground_layers = panel.layers.size();
  run->add_marks(panel, view_);
  const Floor* floor = run->floor();
  add_probe(panel, session, floor);
  if (unfolding_ > 0) return Unfolding(*floor, unfolded_share()).applied_to(panel, ground_layers);
  if (!editor_ || !editor_->is_drawing()) return panel;
  // The stroke's walls and goals go between the run's map and its other marks.
  Panel drawn = editor_->panel(session.document());
  if (session.document().has_value(Role::task)) return drawn;  // the run may be in another phase
  drawn.scale = panel.scale;
  drawn.layers.insert(drawn.layers.begin(), panel.layers.front());
  for (const Layer& mark : std::span(panel.layers).subspan(ground_layers)) {
    const auto* dots = std::get_if<Dots>(&mark);
    if (dots == nullptr || dots->style.ink != Ink::goal) drawn.layers.push_back(mark);
  }
  return drawn;
}

void WorldCard::pick_up_tool(const Ui& ui, const Lab& lab) {
  for (size_t i = 0; i < lab.tools.size() && !tool_; ++i) {
    if (ui.offers(lab.tools[i].label)) tool_ = static_cast<int>(i);
  }
}

void WorldCard::draw_tools(Ui& ui, Session& session, LivePlayer& player, Flow& flow) {
  const Lab& lab = player.lab();
  LiveRun* run = player.run();
  if (unfolding_ > 0 && session.view().is_unfolded) tool_.reset();
  const std::optional<int> chosen = ui.segments(flow, control_names("live", lab.tools), tool_.value_or(-1));
  if (chosen) tool_ = chosen == tool_ && ui.offered == nullptr ? std::nullopt : chosen;
  const bool picks_editor =
      editor_ && editor_->draw_tools(ui, session, flow, !tool_ && !session.view().is_unfolded);
  if (picks_editor) tool_.reset();
  if (picks_editor || chosen) session.show(&ViewState::is_unfolded, false);
  int index = 0;
  for (const LabControl& action : run != nullptr ? run->actions() : std::vector<LabControl>{}) {
    if (ui.offers(action.label) &&
        ui.button(flow, {"live/action/" + std::to_string(index), action.label, action.hint})) {
      player.disturb({index});
      player.keep_this_run(session);
      ui.request_frame();
    }
    ++index;
  }
}

std::string_view WorldCard::advice(const Ui& ui, const Session& session, const LivePlayer& player) const {
  const Lab& lab = player.lab();
  const bool can_edit = editor_ && ui.can_edit_world;
  const Floor* floor = player.run() != nullptr ? player.run()->floor() : nullptr;
  if (unfolding_ > 0 && floor != nullptr && !floor->folded.empty())
    return "Some places far apart by path land on each other.";
  if (unfolding_ > 0) return lab.unfolding;
  if (tool_) return lab.tools[*tool_].hint;
  if (can_edit && editor_->takes_drags()) return editor_->advice();
  if (session.is_staged()) return can_edit ? "Pick Wall to draw." : "";
  if (!lab.tools.empty() && !can_edit) return "These change this one animal, not the results.";
  const bool can_probe = floor != nullptr && lab.gallery && shows_floor_;
  return can_probe ? "Click a place to see the cells that fire there." : "";
}

// A stroke may replace the job, so nothing is drawn after this.
void WorldCard::handle(Ui& ui, Session& session, LivePlayer& player, const Projection& projection,
                       const Pointer& pointer) {
  LiveRun* run = player.run();
  if (pointer.was_pressed && tool_) held_projection_ = projection;
  const Point at = held_projection_.value_or(projection).from_pixels(pointer.at);
  if (!pointer.is_held) held_projection_.reset();
  const bool has_place = ImGui::IsMousePosValid();  // it has none once a touch turns into a scroll
  player.is_held =
      tool_ && run != nullptr && unfolding_ == 0 && (pointer.is_held || pointer.was_released) && has_place;
  if (player.is_held) {
    const int tool = tool_.value_or(0);
    player.disturb({tool, at, !pointer.is_held});
    if (!edits_experiment(session, player.lab().tools[tool])) {
      player.keep_this_run(session);
    } else if (!pointer.is_held) {
      session.set({{player.lab().tools[tool].parameter, run->value_from(tool)}});
    }
    return ui.request_frame();
  }
  bool is_click = pointer.was_released && pointer.is_over && has_place && !tool_;
  if (editor_ && !tool_ && unfolding_ == 0) {
    const int job = session.work.job_number();
    is_click = editor_->handle(ui, session, projection, pointer) && is_click;
    if (session.work.job_number() != job && player.is_after_change())
      session.show(&ViewState::starts_at_change, true);
  }
  if (is_click) probe(session, player, at);
}

void WorldCard::probe(Session& session, const LivePlayer& player, Point place) const {
  const Floor* floor = player.run() != nullptr ? player.run()->floor() : nullptr;
  const std::optional<int> gallery = player.lab().gallery;
  const bool shows_cells = session.staging().has(PictureKind::detail);
  if (floor == nullptr || !gallery || !shows_cells) return;
  const Square square = unfolding_ > 0 ? Unfolding(*floor, unfolded_share()).square_at(place)
                                       : square_under(floor->in_squares(place));
  if (!floor->maze.is_open(square)) return;
  session.show(&ViewState::cell, {});
  session.show(&ViewState::probe, square);
  if (player.lab().details.size() > 1)
    session.show(&ViewState::detail, lower_case(player.lab().details[*gallery].label));
}

}  // namespace wayfield::app
