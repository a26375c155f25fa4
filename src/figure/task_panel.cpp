#include "figure/task_panel.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wayfield {
namespace {

constexpr int kWidestLettered = 24;  // squares; in a wider maze, letters would hide the tiles

std::string push_text(int squares, const char* forwards, const char* backwards) {
  return concat({"pushes ", std::to_string(std::abs(squares)), " ", squares > 0 ? forwards : backwards});
}

void add_tile(Panel& panel, const TaskFloor& floor, const Tile& tile, const std::string& name,
              std::span<const int> squares) {
  std::vector<Point> centres;
  for (const int square : squares) centres.push_back(centre_of(floor.maze.square_at(square)));
  const std::string meaning = tile_meaning(tile);
  if (centres.empty() || meaning.empty()) return;
  const std::string label = concat({name, ": ", meaning});
  const double gain = tile.reward.value_or(floor.step_reward) - floor.step_reward;
  // Where each step costs, an ending is worth reaching for its own sake.
  const bool is_goal = gain > 0 || (gain == 0 && tile.ends && floor.step_reward < 0);
  const bool only_pushes = gain == 0 && !tile.ends && tile.to == 0 && tile.push != Square{};
  double greatest = gain;
  for (const auto& [letter, other] : floor.tiles)
    greatest = std::max(greatest, other.reward.value_or(0) - floor.step_reward);
  if (is_goal) {
    panel.layers.emplace_back(Dots{{label, Ink::goal}, centres, Shape::star, gain < greatest ? 0.26 : 0.42});
  } else if (!only_pushes) {
    const Ink ink = gain < 0 ? Ink::alert : tile.ends ? Ink::muted : Ink::accent;
    panel.layers.emplace_back(
        Dots{{label, ink, 2, 0, gain < 0 ? 0.9 : 0.4}, centres, Shape::square, gain < 0 ? 0.43 : 0.3});
  }
  if (tile.push == Square{}) return;
  const Point push{1.0 * tile.push.x, 1.0 * tile.push.y};
  const bool is_strong = length(push) > 1.5;
  const Point half = ((is_strong ? 0.4 : 0.24) / length(push)) * push;
  Lines arrows{{only_pushes ? label : "", Ink::text, is_strong ? 3.2 : 1.7, 0, 0.7}, {}, true};
  for (const Point centre : centres) arrows.segments.push_back({centre - half, centre + half});
  panel.layers.emplace_back(arrows);
}

}  // namespace

std::string tile_meaning(const Tile& tile) {
  std::vector<std::string> parts;
  if (const std::optional<double> reward = tile.reward) {
    parts.push_back(concat({*reward > 0   ? "+"
                            : *reward < 0 ? "−"
                                          : "",
                            exact_text(std::abs(*reward)),
                            tile.chance < 1 ? concat({" in ", fixed_text(100 * tile.chance, 0), "%"}) : ""}));
  }
  if (tile.push.x != 0) parts.push_back(push_text(tile.push.x, "east", "west"));
  if (tile.push.y != 0) parts.push_back(push_text(tile.push.y, "south", "north"));
  if (tile.to != 0) parts.push_back(tile.to == 'S' ? "back to the start" : concat({"on to ", {&tile.to, 1}}));
  if (tile.ends) parts.emplace_back("ends");
  return join(parts, ", ");
}

void add_tiles(Panel& panel, const TaskFloor& floor) {
  std::string lettered;
  for (const auto& [letter, tile] : floor.tiles) {
    std::vector<int> squares = floor.squares_of(letter);
    std::erase(squares, floor.goal);
    add_tile(panel, floor, tile, {letter}, squares);
    if (tile.ends) lettered += letter;
    if (tile.to != 0 && tile.to != 'S') lettered += tile.to;
  }
  if (floor.goal >= 0) add_tile(panel, floor, floor.tile_at(floor.goal), "The goal", {&floor.goal, 1});
  Dots starts{{"Start"}, {}, Shape::ring, 0.3};
  for (const int square : floor.starts) starts.points.push_back(centre_of(floor.maze.square_at(square)));
  // Where trials start anywhere, rings would cover the floor.
  if (floor.letters[floor.starts.front()] != '.') panel.layers.emplace_back(starts);
  Labels letters;
  for (const char letter : floor.maze.width() <= kWidestLettered ? lettered : "") {
    for (const int square : floor.squares_of(letter))
      letters.emplace_back(centre_of(floor.maze.square_at(square)) - Point{0.27, 0.27}, std::string{letter});
  }
  if (lettered.size() < 2) return;
  Dots behind{{.ink = Ink::surface}, {}, Shape::disc, 0.17};
  for (const auto& [place, letter] : letters) behind.points.push_back(place);
  panel.layers.insert(panel.layers.end(), {behind, letters});
}

Panel task_panel(const TaskFloor& floor) {
  Panel panel = maze_panel(floor.maze);
  add_tiles(panel, floor);
  return panel;
}

}  // namespace wayfield
