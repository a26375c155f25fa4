#include "formats/maze_spec.hpp"

#include <algorithm>

#include "base/assets.hpp"
#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/maze_text.hpp"
#include "world/maze_generators.hpp"

namespace wayfield {
namespace {

using Mark = GridMaze::Mark;

constexpr std::array kLayers{Mark::east_wall, Mark::south_wall, Mark::blocked, Mark::goal, Mark::start};
constexpr std::string_view kFolder = "mazes/";

// A layer lists the gaps between its marked squares, row by row. A gap is written in base 26, lower-case
// letters leading up to one capital, so sparse walls make short links.
constexpr int kRadix = 26;

std::string write_layer(const GridMaze& maze, Mark mark) {
  std::string text;
  int next = 0;
  for (const Square square : maze.squares_with(mark)) {
    int gap = maze.index_of(square) - next;
    next = maze.index_of(square) + 1;
    std::string digits(1, static_cast<char>('A' + gap % kRadix));
    while ((gap /= kRadix) > 0) digits.insert(digits.begin(), static_cast<char>('a' + gap % kRadix));
    text += digits;
  }
  return text;
}

[[noreturn]] void reject_code(std::string_view cause) {
  throw InputError(concat({"The maze's code is damaged: ", cause, "."}));
}

void read_layer(std::string_view text, Mark mark, GridMaze& maze) {
  int next = 0;
  int gap = 0;
  for (const char letter : text) {
    const bool is_last = letter >= 'A' && letter <= 'Z';
    if (!is_last && (letter < 'a' || letter > 'z')) reject_code("only letters may follow its size");
    gap = gap * kRadix + (letter - (is_last ? 'A' : 'a'));
    if (next + gap >= maze.area()) reject_code("it marks a square outside the maze");
    if (!is_last) continue;
    maze.set(maze.square_at(next + gap), mark);
    next += gap + 1;
    gap = 0;
  }
  if (!text.empty() && text.back() > 'Z') reject_code("it is cut off");
}

int64_t read_whole(std::string_view text, std::string_view meaning) {
  if (text.empty() || text.size() > 9 || text.find_first_not_of("0123456789") != std::string_view::npos) {
    throw InputError(concat(
        {"A maze's ", meaning, " is a whole number of up to nine digits, not ", in_quotes(text), "."}));
  }
  return std::stol(std::string(text));
}

GridMaze open_floor(std::string_view size) {
  const std::vector<std::string> sides = split(size, 'x');
  if (sides.size() != 2)
    throw InputError(concat({"A maze's size looks like 20x20, not ", in_quotes(size), "."}));
  const auto width = static_cast<int>(read_whole(sides[0], "width"));
  return {width, static_cast<int>(read_whole(sides[1], "height"))};
}

GridMaze read_spelled_out(std::string_view spec) {
  const std::vector<std::string> parts = split(spec, '.');
  if (parts.size() != kLayers.size() + 1) reject_code("it should have a size and five parts");
  GridMaze maze = open_floor(parts[0]);
  for (size_t layer = 0; layer < kLayers.size(); ++layer) read_layer(parts[layer + 1], kLayers[layer], maze);
  return maze;
}

GridMaze read_generated(std::string_view spec) {
  const std::vector<std::string> parts = split(spec, ':');
  const std::vector<std::string> styles(kMazeStyleNames.begin(), kMazeStyleNames.end());
  const auto style = std::find(styles.begin(), styles.end(), parts[0]);
  if (style == styles.end()) throw InputError(unknown_name_message("maze generator", parts[0], styles));
  if (parts.size() > 3) throw InputError("A generated maze looks like rooms:7 or rooms:7:64x64.");
  const GridMaze floor = open_floor(parts.size() == 3 ? parts[2] : "20x20");
  return generate_maze(static_cast<MazeStyle>(style - styles.begin()), floor.width(), floor.height(),
                       read_whole(parts[1], "seed"));
}

const std::vector<GridMaze>& built_in_mazes() {
  static const std::vector<GridMaze> mazes = [] {
    std::vector<GridMaze> read;
    for (const std::string& name : built_in_maze_names())
      read.push_back(read_maze_text(asset(concat({kFolder, name, ".txt"}))));
    return read;
  }();
  return mazes;
}

}  // namespace

const std::vector<std::string>& built_in_maze_names() {
  static const std::vector<std::string> names = split(trim(asset("mazes/index.txt")), '\n');
  return names;
}

GridMaze read_maze_spec(std::string_view spec) {
  if (is_spelled_out(spec)) return read_spelled_out(spec);
  if (spec.find(':') != std::string_view::npos) return read_generated(spec);
  const std::vector<std::string>& names = built_in_maze_names();
  const auto found = std::find(names.begin(), names.end(), spec);
  if (found == names.end()) throw InputError(unknown_name_message("maze", spec, names));
  return built_in_mazes()[found - names.begin()];
}

GridMaze read_maze_spec(std::string_view spec, int max_squares) {
  GridMaze maze = read_maze_spec(spec);
  if (maze.area() <= max_squares) return maze;
  throw InputError(concat({"The maze is too large: it has ", std::to_string(maze.area()),
                           " squares, and this experiment takes up to ", std::to_string(max_squares), "."}));
}

std::string write_maze_spec(const GridMaze& maze) {
  const std::vector<GridMaze>& mazes = built_in_mazes();
  const auto found = std::find(mazes.begin(), mazes.end(), maze);
  if (found != mazes.end()) return built_in_maze_names()[found - mazes.begin()];
  std::string spec = concat({std::to_string(maze.width()), "x", std::to_string(maze.height())});
  for (const Mark mark : kLayers) spec += concat({".", write_layer(maze, mark)});
  return spec;
}

bool is_spelled_out(std::string_view spec) {
  const size_t after_width = spec.find_first_not_of("0123456789");
  return after_width != 0 && after_width != std::string_view::npos && spec[after_width] == 'x';
}

std::string maze_label(std::string_view spec) { return std::string(is_spelled_out(spec) ? "custom" : spec); }

}  // namespace wayfield
