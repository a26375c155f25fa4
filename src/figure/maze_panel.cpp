#include "figure/maze_panel.hpp"

#include <algorithm>

namespace wayfield {
namespace {

Panel empty_map(const GridMaze& maze) {
  return {.x = {"x", 0, static_cast<double>(maze.width())},
          .y = {"y", 0, static_cast<double>(maze.height())},
          .is_map = true};
}

Lines walls_of(const GridMaze& maze) {
  const bool is_fine = std::max(maze.width(), maze.height()) > 40;
  return {{.width = is_fine ? 1.5 : 2.5}, maze.wall_lines()};
}

std::vector<Point> centres_with(const GridMaze& maze, GridMaze::Mark mark) {
  std::vector<Point> centres;
  for (const Square square : maze.squares_with(mark)) centres.push_back(centre_of(square));
  return centres;
}

}  // namespace

Heat maze_heat(const GridMaze& maze, std::span<const double> values) {
  Heat heat{maze.width(), std::vector<double>(maze.area(), kNoValue)};
  auto value = values.begin();
  for (int index = 0; index < maze.area(); ++index) {
    if (!maze.has(maze.square_at(index), GridMaze::Mark::blocked)) heat.values[index] = *value++;
  }
  return heat;
}

Panel maze_panel(const GridMaze& maze) {
  Panel panel = empty_map(maze);
  Patches blocked{{.ink = Ink::solid}};
  for (const Point centre : centres_with(maze, GridMaze::Mark::blocked))
    blocked.polygons.push_back(rectangle(centre - Point{0.52, 0.52}, centre + Point{0.52, 0.52}));
  Lines grid{{.ink = Ink::rule, .width = 1}};
  for (int x = 1; x < maze.width(); ++x) grid.segments.push_back({{1.0 * x, 0}, {1.0 * x, panel.y.high}});
  for (int y = 1; y < maze.height(); ++y) grid.segments.push_back({{0, 1.0 * y}, {panel.x.high, 1.0 * y}});
  panel.layers = {grid, blocked, walls_of(maze)};
  return panel;
}

Panel maze_panel(const GridMaze& maze, std::span<const double> values, const ColourScale& scale) {
  Panel panel = empty_map(maze);
  panel.scale = scale;
  panel.layers = {maze_heat(maze, values), walls_of(maze)};
  return panel;
}

void add_goals(Panel& panel, const GridMaze& maze) {
  const std::vector<Point> starts = centres_with(maze, GridMaze::Mark::start);
  if (!starts.empty()) panel.layers.emplace_back(Dots{{"Marked start"}, starts, Shape::ring, 0.3});
  panel.layers.emplace_back(
      Dots{{"Goal", Ink::goal}, centres_with(maze, GridMaze::Mark::goal), Shape::star, 0.46});
}

void add_folds(Panel& panel, std::span<const Point> points, std::span<const int> folded_states) {
  if (folded_states.empty()) return;
  Dots rings{{"Overlap in the embedding", Ink::alert}, {}, Shape::ring, 0.36};
  for (const int state : folded_states) rings.points.push_back(points[state]);
  panel.layers.emplace_back(rings);
}

Panel embedding_panel(const StateGraph& graph, std::span<const Point> points, std::span<const double> values,
                      const ColourScale& scale) {
  const auto [least, most] = bounds_of(points);
  Lines links{{.ink = Ink::muted, .width = 1, .opacity = 0.55}};
  for (int state = 0; state < graph.size(); ++state) {
    const Point point = points[state];
    for (const int next : graph.moves(state)) {
      if (next > state) links.segments.push_back({point, points[next]});
    }
  }
  Panel panel{
      .x = {"x", least.x - 0.5, most.x + 0.5}, .y = {"y", least.y - 0.5, most.y + 0.5}, .is_map = true};
  const std::vector<Point> places(points.begin(), points.end());
  panel.layers = {
      links,
      Dots{{.ink = Ink::muted, .unlisted_name = "Square"}, places, Shape::disc, values.empty() ? 0.2 : 0.42}};
  if (!values.empty()) {
    panel.scale = scale;
    panel.layers.emplace_back(Dots{{}, places, Shape::disc, 0.37, {values.begin(), values.end()}});
  }
  return panel;
}

}  // namespace wayfield
