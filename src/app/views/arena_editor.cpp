#include "app/views/arena_editor.hpp"

#include "app/views/maze_editor.hpp"
#include "app/views/task_editor.hpp"
#include "editing/arena_edits.hpp"
#include "figure/arena_panel.hpp"

namespace wayfield::app {
namespace {

constexpr double kReachPixels = 12;

const std::array<Name, 7>& arena_tool_names() {
  static const std::array<Name, 7> names{{
      {"tool/move", "Move", "Drag a shape, a corner, or the middle of a side."},
      {"tool/wall", "Wall", "Drag to draw a wall."},
      {"tool/box", "Box", "Drag to draw a box; Move reshapes it."},
      {"tool/circle", "Circle", "Drag from its centre to draw a circle."},
      {"tool/goal", "+ Goal", "Click to add a goal."},
      {"tool/erase", "Erase", "Click a shape to remove it."},
      {"tool/stretch", "Stretch", "Drag an outer wall to stretch the whole arena."},
  }};
  return names;
}

// The papers' arenas have a fixed size, and cells alone have no goal.
std::vector<ArenaTool> tools_for(const Experiment& experiment) {
  std::vector tools{ArenaTool::move,   ArenaTool::stretch, ArenaTool::wall, ArenaTool::box,
                    ArenaTool::circle, ArenaTool::goal,    ArenaTool::erase};
  if (experiment.script_kind == ScriptKind::maze) std::erase(tools, ArenaTool::stretch);
  if (experiment.script_kind == ScriptKind::alone) std::erase(tools, ArenaTool::goal);
  return tools;
}

}  // namespace

std::unique_ptr<WorldEditor> make_editor(const Experiment& experiment) {
  if (experiment.has(Role::arena) || experiment.script_kind == ScriptKind::animal)
    return std::make_unique<ArenaEditor>();
  if (experiment.world() != nullptr && experiment.has(Role::task)) return std::make_unique<TaskEditor>();
  return experiment.has(Role::maze) ? std::make_unique<MazeEditor>() : nullptr;
}

bool ArenaEditor::draw_tools(Ui& ui, Session& session, Flow& flow, bool is_active) {
  if (!is_active || !ui.can_edit_world) tool_.reset();
  if (!ui.can_edit_world) return false;
  const std::vector<ArenaTool> tools = tools_for(session.document().experiment());
  std::vector<Name> names;
  for (const ArenaTool tool : tools) names.push_back(arena_tool_names()[static_cast<size_t>(tool)]);
  const auto held = std::find(tools.begin(), tools.end(), tool_);
  const std::optional<int> chosen =
      ui.segments(flow, names, held == tools.end() ? -1 : static_cast<int>(held - tools.begin()));
  if (chosen) tool_ = tool_ == tools[*chosen] ? std::nullopt : std::optional(tools[*chosen]);
  return chosen.has_value();
}

std::string_view ArenaEditor::advice() const {
  if (!tool_) return "Pick a tool; press it again to put it down.";
  return arena_tool_names()[static_cast<size_t>(*tool_)].hint;
}

Panel ArenaEditor::panel(const Document& document) const {
  const ArenaPlan stored = drawn_plan(document);
  const ArenaPlan& plan = stroke_ ? stroke_->plan() : stored;
  Panel panel = arena_panel(plan);
  // The view holds still while the floor itself is dragged, but makes room for a stretch.
  const Panel still = arena_panel(stored);
  for (const auto& [axis, before] : {std::pair{&panel.x, &still.x}, {&panel.y, &still.y}}) {
    *axis = tool_ == ArenaTool::stretch
                ? Axis{axis->label, std::min(axis->low, before->low), std::max(axis->high, before->high)}
                : *before;
  }
  std::vector<Point> goals;
  for (const ArenaShape& shape : plan) {
    if (shape.kind == ArenaShape::Kind::goal) goals.push_back(shape.points[0]);
    if (shape.kind == ArenaShape::Kind::start)
      panel.layers.emplace_back(
          Dots{{"Start"}, shape.points, Shape::ring, 0.02 * (panel.x.high - panel.x.low)});
  }
  add_goal_discs(panel, goals, 0);
  return panel;
}

bool ArenaEditor::handle(Ui& ui, Session& session, const Projection& projection, const Pointer& pointer) {
  if (!tool_) return true;
  if (!stroke_) pressed_in_ = projection;
  const Point at = pressed_in_.value_or(projection).from_pixels(pointer.at);
  if (pointer.was_pressed) {
    stroke_.emplace(drawn_plan(session.document()), *tool_, at, kReachPixels / projection.pixels_per_unit());
    job_number_ = session.work.job_number();
  }
  if (tool_ == ArenaTool::move || tool_ == ArenaTool::erase) {
    for (const ArenaShape& shape : stroke_ ? stroke_->plan() : drawn_plan(session.document())) {
      for (const Point point : shape.points)
        ui.canvas.disc(projection.to_pixels(point), 3.5, ui.canvas.theme[Ink::accent]);
    }
  }
  if (!stroke_) return false;
  ui.request_frame();
  if (ImGui::IsMousePosValid()) stroke_->drag_to(at);
  if (pointer.is_held) return false;
  const ArenaPlan drawn = stroke_->plan();
  stroke_.reset();
  if (job_number_ == session.work.job_number() && drawn != drawn_plan(session.document()))
    session.edit([&] { return with_drawn_plan(session.document(), drawn); });
  return false;
}

}  // namespace wayfield::app
