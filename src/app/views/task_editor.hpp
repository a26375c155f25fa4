// The tools that paint tiles and draw walls on a task.
#pragma once

#include "app/model/maze_stroke.hpp"
#include "app/views/world_editor.hpp"
#include "editing/task_edits.hpp"

namespace wayfield::app {

// The first floor of that phase, or of the first phase. It lasts as long as the task.
const TaskFloor& picked_floor(const Task& task, PhaseScope scope);
// The letter of the tile that is painted and edited. Nothing while a new tile is yet to be painted.
std::optional<char> picked_tile(const Document& document);

class TaskEditor final : public WorldEditor {
 public:
  bool draw_tools(Ui& ui, Session& session, Flow& flow, bool is_active) override;
  std::string_view advice() const override;
  bool takes_drags() const override { return brush_.value_or(Brush::look) != Brush::look; }
  bool is_drawing() const override { return stroke_ && stroke_->now != stroke_->before; }
  Panel panel(const Document& given) const override;
  bool handle(Ui& ui, Session& session, const Projection& projection, const Pointer& pointer) override;

 private:
  enum class Brush { look, wall, block, erase, start, tile };

  struct Stroke {
    Document document;  // in which any new tile is defined
    PaintedFloor before;
    PaintedFloor now;
    MazeStroke walls;
    char letter = '.';
    Point last;
  };

  void begin_stroke(const Document& document, Point at);
  void drag(Stroke& stroke, Point at) const;

  std::optional<Brush> brush_;  // chosen on the first frame: on a phone, a swipe should scroll
  std::optional<Stroke> stroke_;
};

}  // namespace wayfield::app
