#include "app/views/maze_editor.hpp"

#include "base/text.hpp"
#include "editing/edits.hpp"
#include "figure/maze_panel.hpp"
#include "formats/maze_spec.hpp"

namespace wayfield::app {
namespace {

const std::array<Name, 6>& tool_names() {
  static const std::array<Name, 6> names{{
      {"tool/look", "Look", "Draws nothing, so a finger can scroll the page."},
      {"tool/wall", "Wall", "Drag to draw a wall, or drag the star."},
      {"tool/block", "Block", "Drag to fill squares in."},
      {"tool/erase", "Erase", "Drag over walls and blocks to remove them."},
      {"tool/goal", "Goal", "Click or drag to move the goal."},
      {"tool/add-goal", "+ Goal", "Click to add a goal, or to take one away."},
  }};
  return names;
}

std::vector<std::string> maze_specs(const Document& document) {
  return split(document.text(Role::maze), ',');
}

GridMaze maze_in(const Document& document, const MazeSlot& slot) {
  if (slot.is_after_change && document.has_value(Role::changed_maze))
    return document.maze(Role::changed_maze);
  return read_maze_spec(maze_specs(document).at(slot.index));
}

// A change to the first maze is made to the changed one too, and a change of floor always to both.
Document with_edit(Document document, const MazeSlot& slot, const GridMaze& before, const GridMaze& after) {
  if (slot.is_after_change) {
    GridMaze first = document.maze();
    for (int index = 0; index < first.area(); ++index)
      first.set(first.square_at(index), GridMaze::Mark::blocked, !after.is_open(first.square_at(index)));
    if (first != document.maze()) document.set(Role::maze, write_maze_spec(first));
    return with_changed_maze(document, write_maze_spec(after));
  }
  std::vector<std::string> specs = maze_specs(document);
  specs[slot.index] = write_maze_spec(after);
  document.set(Role::maze, join(specs, ","));
  if (document.has_value(Role::changed_maze))
    document.set(Role::changed_maze,
                 write_maze_spec(with_same_edits(document.maze(Role::changed_maze), before, after)));
  return document;
}

}  // namespace

bool MazeEditor::draw_tools(Ui& ui, Session& /*session*/, Flow& flow, bool is_active) {
  if (!ui.can_edit_world) {
    tool_.reset();
    return false;
  }
  if (!tool_) tool_ = ImGui::GetIO().DisplaySize.x < 600 ? Tool::look : Tool::wall;
  const std::optional<int> chosen =
      ui.segments(flow, tool_names(), is_active ? static_cast<int>(*tool_) : -1);
  // Where Look is not offered, pressing a tool again puts it down.
  if (chosen)
    tool_ = tool_ == static_cast<Tool>(*chosen) && !ui.offers("Look") && ImGui::GetIO().DisplaySize.x < 600
                ? Tool::look
                : static_cast<Tool>(*chosen);
  return chosen.has_value();
}

std::string_view MazeEditor::advice() const {
  return tool_names()[static_cast<size_t>(tool_.value_or(Tool::look))].hint;
}

Panel MazeEditor::panel(const Document& document) const {
  const GridMaze maze = stroke_ ? stroke_->maze() : maze_in(document, slot);
  Panel panel = maze_panel(maze);
  add_goals(panel, maze);
  return panel;
}

bool MazeEditor::handle(Ui& ui, Session& session, const Projection& projection, const Pointer& pointer) {
  const GridMaze maze = maze_in(session.document(), slot);
  const Point at = projection.from_pixels(pointer.at);
  if (pointer.was_pressed) stroke_.emplace(before_stroke_.emplace(maze), tool_.value_or(Tool::look), at);
  if (!stroke_) {
    if (pointer.is_over)
      mark_target(ui, projection, at, tool_ == Tool::wall || tool_ == Tool::erase, tool_ == Tool::erase);
    return false;
  }
  ui.request_frame();
  const bool has_place = ImGui::IsMousePosValid();  // not after a touch turned into a scroll
  if (has_place) stroke_->drag_to(at);
  if (pointer.is_held) return false;
  MazeStroke stroke = std::move(*stroke_);
  stroke_.reset();
  if (!has_place && !takes_drags()) return false;
  stroke.release();
  const GridMaze& drawn = stroke.maze();
  const bool fits =
      drawn.width() == maze.width() && drawn.height() == maze.height();  // another may have opened since
  if (fits && drawn != maze) session.edit([&] { return with_edit(session.document(), slot, maze, drawn); });
  return stroke.looked_at().has_value();
}

void mark_target(Ui& ui, const Projection& projection, Point at, bool takes_sides, bool erases) {
  const Colour colour = ui.canvas.theme[erases ? Ink::alert : Ink::text].faded(0.55);
  const std::optional<Direction> side = side_near(at);
  if (side && takes_sides) {
    const Segment edge = edge_of(square_under(at), *side);
    return ui.canvas.line(projection.to_pixels(edge.from), projection.to_pixels(edge.to), colour, 4);
  }
  const double size = projection.pixels_per_unit();
  const Point centre = projection.to_pixels(centre_of(square_under(at)));
  ImGuiCanvas::rounded_outline({centre.x - size / 2, centre.y - size / 2, size, size}, colour, 2);
}

}  // namespace wayfield::app
