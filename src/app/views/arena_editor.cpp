#include "app/views/arena_editor.hpp"

#include "app/views/maze_editor.hpp"
#include "app/views/task_editor.hpp"
#include "figure/arena_panel.hpp"
#include "formats/arena_spec.hpp"

namespace wayfield::app {
namespace {

constexpr double kReachPixels = 12;

const std::array<Name, 6>& arena_tool_names() {
  static const std::array<Name, 6> names{{
      {"tool/move", "Move", "Drag a shape, a corner, or the middle of a side."},
      {"tool/wall", "Wall", "Drag to draw a wall."},
      {"tool/box", "Box", "Drag to draw a box; Move reshapes it."},
      {"tool/circle", "Circle", "Drag from its centre to draw a circle."},
      {"tool/goal", "+ Goal", "Click to add a goal."},
      {"tool/erase", "Erase", "Click a shape to remove it."},
  }};
  return names;
}

ArenaPlan plan_of(const Document& document) { return read_arena_spec(document.text(Role::arena)).plan(); }

}  // namespace

std::unique_ptr<WorldEditor> make_editor(const Experiment& experiment) {
  if (experiment.has(Role::arena)) return std::make_unique<ArenaEditor>();
  if (experiment.world() != nullptr && experiment.has(Role::task)) return std::make_unique<TaskEditor>();
  return experiment.has(Role::maze) ? std::make_unique<MazeEditor>() : nullptr;
}

bool ArenaEditor::draw_tools(Ui& ui, Session& /*session*/, Flow& flow, bool is_active) {
  if (!is_active || !ui.can_edit_world) tool_.reset();
  if (!ui.can_edit_world) return false;
  const std::optional<int> chosen =
      ui.segments(flow, arena_tool_names(), tool_ ? static_cast<int>(*tool_) : -1);
  if (chosen)
    tool_ = tool_ == static_cast<ArenaTool>(*chosen) ? std::nullopt
                                                     : std::optional(static_cast<ArenaTool>(*chosen));
  return chosen.has_value();
}

std::string_view ArenaEditor::advice() const {
  if (!tool_) return "Pick a tool; press it again to put it down.";
  return arena_tool_names()[static_cast<size_t>(*tool_)].hint;
}

Panel ArenaEditor::panel(const Document& document) const {
  const ArenaPlan stored = plan_of(document);
  const ArenaPlan& plan = stroke_ ? stroke_->plan() : stored;
  Panel panel = arena_panel(plan);
  // The view holds still while the floor itself is dragged.
  const Panel still = arena_panel(stored);
  panel.x = still.x;
  panel.y = still.y;
  std::vector<Point> goals;
  for (const ArenaShape& shape : plan) {
    if (shape.kind == ArenaShape::Kind::goal) goals.push_back(shape.points[0]);
    if (shape.kind == ArenaShape::Kind::start)
      panel.layers.emplace_back(Dots{{"Start"}, shape.points, Shape::ring, 0.2});
  }
  add_goal_discs(panel, goals, 0);
  return panel;
}

bool ArenaEditor::handle(Ui& ui, Session& session, const Projection& projection, const Pointer& pointer) {
  if (!tool_) return true;
  const Point at = projection.from_pixels(pointer.at);
  if (pointer.was_pressed) {
    stroke_.emplace(plan_of(session.document()), *tool_, at, kReachPixels / projection.pixels_per_unit());
    job_number_ = session.work.job_number();
  }
  if (tool_ == ArenaTool::move || tool_ == ArenaTool::erase) {
    for (const ArenaShape& shape : stroke_ ? stroke_->plan() : plan_of(session.document())) {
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
  if (job_number_ == session.work.job_number() && drawn != plan_of(session.document()))
    session.set({{session.document().experiment().world()->name, write_arena_spec(drawn)}});
  return false;
}

}  // namespace wayfield::app
