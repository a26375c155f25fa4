#pragma once

#include "app/model/maze_stroke.hpp"
#include "app/model/session.hpp"
#include "app/ui/ui.hpp"

namespace wayfield::app {

// Which of a document's mazes is edited.
struct MazeSlot {
  std::string parameter = "maze";  // or changed_maze
  size_t index = 0;                // within a list
};

// The drawing tools, and the stroke under way on a map.
class MazeEditor {
 public:
  void draw_tools(Ui& ui, Flow& flow);
  std::string_view advice() const;
  // A finger draws on the map instead of scrolling the page.
  bool takes_drags() const { return tool_ != Tool::look; }

  // The maze as the stroke under way would leave it.
  const GridMaze* preview() const { return stroke_ ? &stroke_->maze() : nullptr; }

  // A finished stroke edits the session. Returns the square that was clicked without a change.
  std::optional<Square> handle(Ui& ui, Session& session, const MazeSlot& slot, const GridMaze& maze,
                               const Projection& projection, const Pointer& pointer);

 private:
  void mark_target(Ui& ui, const Projection& projection, Point at) const;

  std::optional<Tool> tool_;  // chosen on the first frame: on a phone, a swipe should scroll
  std::optional<MazeStroke> stroke_;
};

}  // namespace wayfield::app
