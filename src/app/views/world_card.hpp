#pragma once

#include "app/views/live_agent.hpp"
#include "app/views/maze_editor.hpp"

namespace wayfield::app {

// The square whose cells the gallery shows, kept in the link as "x,y".
std::optional<Square> probed_square(const Session& session, const GridMaze& maze);

// The maze with the agent over its value map, to draw on or to morph into its embedding.
class WorldCard {
 public:
  // Returns the height that its content needs.
  double draw(Ui& ui, Session& session, const LiveAgent& agent, Point corner, double width);

 private:
  double draw_options(Ui& ui, Session& session, const LiveAgent& agent, Rect inner);
  void advance_morph(Ui& ui, const Session& session, const LiveAgent& agent);
  Panel map_panel(const Session& session, const LiveAgent& agent, std::span<const Point> places) const;

  MazeEditor editor_;
  double morph_ = 0;  // 0 is the maze, 1 its embedding
};

}  // namespace wayfield::app
