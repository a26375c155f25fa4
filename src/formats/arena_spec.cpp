#include "formats/arena_spec.hpp"

#include <algorithm>

#include "base/assets.hpp"
#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/maze_spec.hpp"

namespace wayfield {
namespace {

using Kind = ArenaShape::Kind;

constexpr double kLargestLength = 100;  // metres

// Each line of the asset is a name and its shapes.
std::vector<std::string> built_in_column(size_t column) {
  std::vector<std::string> words;
  for (const std::string& line : split(trim(asset("assets/arenas.txt")), '\n'))
    words.push_back(split(line, ' ')[column]);
  return words;
}

}  // namespace

ArenaShape read_arena_shape(std::string_view text) {
  const std::vector<std::string> names(kShapeNames.begin(), kShapeNames.end());
  const std::string_view name = trim(text.substr(0, text.find(':')));
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw InputError(unknown_name_message("arena shape", name, names));
  ArenaShape shape{static_cast<Kind>(found - names.begin())};
  std::vector<double> numbers;
  for (const std::string& word : split(text.substr(text.find(':') + 1), ',')) {
    const std::optional<double> number = parse_number(word);
    if (!number || std::abs(*number) > kLargestLength) {
      throw InputError(concat(
          {"An arena's ", name, " takes lengths from -100 to 100 metres, not ", in_quotes(word), "."}));
    }
    numbers.push_back(*number);
  }
  const bool is_round = shape.kind == Kind::pool || shape.kind == Kind::circle;
  const size_t wanted = shape.is_polygon()         ? numbers.size() + numbers.size() % 2
                        : is_round                 ? 3
                        : shape.kind == Kind::wall ? 4
                                                   : 2;
  if (numbers.size() != wanted) {
    throw InputError(
        concat({"An arena's ", name, " takes ", shape.is_polygon() ? "pairs of" : std::to_string(wanted),
                " numbers, not ", std::to_string(numbers.size()), "."}));
  }
  shape.points = points_in(numbers);
  if (is_round) shape.radius = numbers.back();
  return shape;
}

const std::vector<std::string>& built_in_arena_names() {
  static const std::vector<std::string> names = built_in_column(0);
  return names;
}

Arena read_arena_spec(std::string_view spec) {
  constexpr std::string_view kMazePrefix = "maze:";
  if (spec.starts_with(kMazePrefix))
    return Arena(arena_from(read_maze_spec(spec.substr(kMazePrefix.size()), 128 * 128)));
  std::string shapes(spec);
  if (spec.find(':') == std::string_view::npos) {
    const std::vector<std::string>& names = built_in_arena_names();
    const auto found = std::find(names.begin(), names.end(), spec);
    if (found == names.end()) throw InputError(unknown_name_message("arena", spec, names));
    shapes = built_in_column(1)[found - names.begin()];
  }
  ArenaPlan plan;
  for (const std::string& text : split(shapes, ';')) plan.push_back(read_arena_shape(text));
  return Arena(plan);
}

std::string write_arena_spec(const ArenaPlan& plan) {
  std::vector<std::string> shapes;
  for (const ArenaShape& shape : plan) {
    std::vector<std::string> numbers;
    const auto add = [&](double metres) { numbers.push_back(exact_text(std::round(1000 * metres) / 1000)); };
    for (const Point point : shape.points) {
      add(point.x);
      add(point.y);
    }
    if (shape.kind == Kind::pool || shape.kind == Kind::circle) add(shape.radius);
    shapes.push_back(concat({kShapeNames[static_cast<size_t>(shape.kind)], ":", join(numbers, ",")}));
  }
  std::string spec = join(shapes, ";");
  const std::vector<std::string> known = built_in_column(1);
  const auto found = std::find(known.begin(), known.end(), spec);
  return found == known.end() ? spec : built_in_arena_names()[found - known.begin()];
}

}  // namespace wayfield
