// The tools that draw walls, blocks and goals on a grid maze.
#pragma once

#include "app/model/maze_stroke.hpp"
#include "app/views/world_editor.hpp"

namespace wayfield::app {

// Which of a document's mazes is edited.
struct MazeSlot {
  bool is_after_change = false;
  size_t index = 0;  // within a list
};

// Outlines the square under the pointer, or with `takes_sides` the side that it is near.
void mark_target(Ui& ui, const Projection& projection, Point at, bool takes_sides, bool erases);

class MazeEditor final : public WorldEditor {
 public:
  bool draw_tools(Ui& ui, Session& session, Flow& flow, bool is_active) override;
  MazeEditor* as_maze_editor() override { return this; }
  std::string_view advice() const override;
  bool takes_drags() const override { return tool_.value_or(Tool::look) != Tool::look; }
  bool is_drawing() const override { return stroke_ && stroke_->maze() != before_stroke_; }
  void aim_at_change(bool is_after_change) override { slot = {is_after_change}; }
  Panel panel(const Document& document) const override;
  bool handle(Ui& ui, Session& session, const Projection& projection, const Pointer& pointer) override;

  MazeSlot slot;

 private:
  std::optional<Tool> tool_;  // chosen on the first frame: on a phone, a swipe should scroll
  std::optional<MazeStroke> stroke_;
  std::optional<GridMaze> before_stroke_;
};

}  // namespace wayfield::app
