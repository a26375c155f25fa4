#include "import/schemas/mazes.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "import/decoders/decode.hpp"
#include "import/schemas/columns.hpp"

namespace wayfield {
namespace {

constexpr int kMostLayoutSquares = 64 * 64;
constexpr size_t kMostLayouts = 1000;

std::optional<double> number_in_name(std::string_view name) {
  return parse_number(name.substr(std::min(name.size(), name.find_first_of("0123456789"))));
}

GridMaze maze_blocked_at(const Array& matrix, bool (*is_wall)(double)) {
  if (matrix.numbers.size() > GridMaze::kMaxSquares) throw InputError("The matrix is too large for a maze.");
  GridMaze maze(static_cast<int>(matrix.columns), static_cast<int>(matrix.rows()));
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    maze.set(square, GridMaze::Mark::blocked, is_wall(matrix.column(square.x)[square.y]));
  }
  return maze;
}

MazeFile maze_in(const Dataset& file) {
  if (is_maze_matrix(file))
    return matrix_maze(maze_blocked_at(file.arrays.front(), [](double entry) { return entry == 1; }));
  if (!file.drawing.empty()) return read_maze_file(file.drawing);
  throw InputError("No maze was found. It is one drawing, or one matrix in which every entry is 0 or 1." +
                   file.contents());
}

void add_layout(std::string name, GridMaze maze, std::string_view goal, std::vector<NamedLayout>& layouts) {
  if (maze.area() > kMostLayoutSquares || layouts.size() == kMostLayouts)
    throw InputError("There may be up to 1,000 layouts, of up to 4,096 squares, such as 64 × 64.");
  if (maze.squares_with(GridMaze::Mark::goal).empty()) {
    if (goal.empty())
      throw OpenChoice(concat({"The layout ", in_quotes(name),
                               " marks no goal. Where is it, as X,Y from 0,0 at the top left?"}),
                       "goal");
    maze.set(read_square(goal, maze, concat({"In the layout ", in_quotes(name), ", the goal"})),
             GridMaze::Mark::goal);
  }
  for (const NamedLayout& other : layouts) {
    if (other.name == name) throw InputError(concat({"Two layouts are called ", in_quotes(name), "."}));
    if (other.maze.width() != maze.width() || other.maze.height() != maze.height())
      throw InputError(concat({"The layouts ", in_quotes(other.name), " and ", in_quotes(name),
                               " differ in size. Pad the smaller with blocked squares."}));
  }
  layouts.push_back({std::move(name), std::move(maze)});
}

}  // namespace

MazeFile read_maze(std::string_view bytes) {
  return is_packed(bytes) ? maze_in(decode("", bytes)) : read_maze_file(bytes);
}

bool is_maze_matrix(const Dataset& file) {
  if (file.arrays.size() != 1 || file.arrays.front().columns < 2) return false;
  const std::vector<double>& entries = file.arrays.front().numbers;
  return std::all_of(entries.begin(), entries.end(), [](double entry) { return entry == 0 || entry == 1; });
}

std::string cell_array_of(const Array& entry) { return entry.name.substr(0, entry.name.rfind('{')); }

bool holds_layouts(const Dataset& file) {
  bool has_gap = false;
  for (const Array& array : file.arrays) {
    const Array& first = file.arrays.front();
    if (!array.name.ends_with('}') || cell_array_of(array) != cell_array_of(first) ||
        std::min(array.rows(), array.columns) < 3 || array.rows() != first.rows() || !is_whole(array) ||
        !std::all_of(array.numbers.begin(), array.numbers.end(), [](double entry) { return entry >= -1; }))
      return false;
    has_gap = has_gap || std::count(array.numbers.begin(), array.numbers.end(), -1) > 0;
  }
  return has_gap;
}

std::vector<NamedLayout> read_layouts(std::span<const Dataset> files, std::string_view goal) {
  std::vector<NamedLayout> layouts;
  for (const Dataset& file : files) {
    if (!holds_layouts(file)) {
      const GridMaze maze = with_error_prefix(files.size() > 1 ? file.base_name() + ": " : "",
                                              [&] { return maze_in(file).maze; });
      add_layout(file.stem(), maze, goal, layouts);
      continue;
    }
    for (const Array& array : file.arrays) {
      const size_t number = array.name.rfind('{') + 1;
      add_layout(array.name.substr(number, array.name.size() - number - 1),
                 maze_blocked_at(array, [](double entry) { return entry < 0; }), goal, layouts);
    }
  }
  return layouts;
}

std::optional<int> layout_called(std::span<const NamedLayout> layouts, std::string_view name) {
  const std::optional<double> number = number_in_name(name);
  std::vector<int> numbered;
  for (int i = 0; i < std::ssize(layouts); ++i) {
    const std::string own = lower_case(layouts[i].name);
    if (own == lower_case(name) || own == lower_case(name.substr(0, name.rfind('.')))) return i;
    // Two names that both have letters must match in full.
    if (number && number == number_in_name(own) && (parse_number(name) || parse_number(own)))
      numbered.push_back(i);
  }
  return numbered.size() == 1 ? std::optional(numbered.front()) : std::nullopt;
}

}  // namespace wayfield
