#include "serialising/arena_json.hpp"

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/arena_spec.hpp"
#include "serialising/json_tools.hpp"

namespace wayfield {

std::string read_arena_json(std::string_view bytes) {
  const Json json = parse_json(bytes);
  check_keys(json, "arena", {"format", "shapes"});
  if (json.contains("format")) format_of(json);
  std::vector<std::string> shapes;
  for (const Json& shape : list_in(json, "shapes")) {
    check_keys(shape, "shape", {"kind", "points", "radius"});
    std::vector<std::string> numbers;
    for (const Json& point : list_in(shape, "points")) {
      if (!point.is_array() || point.size() != 2 || !point[0].is_number() || !point[1].is_number())
        throw InputError(
            concat({"Shape ", std::to_string(shapes.size() + 1), ": a point is [x, y] in metres."}));
      for (const Json& number : point) numbers.push_back(exact_text(number.get<double>()));
    }
    if (const auto radius = number_in(shape, "radius")) numbers.push_back(exact_text(*radius));
    shapes.push_back(concat({lower_case(text_in(shape, "kind")), ":", join(numbers, ",")}));
  }
  if (shapes.empty()) throw InputError("The arena has no shapes.");
  return write_arena_spec(read_arena_spec(join(shapes, ";")).plan());
}

std::string write_arena_json(const ArenaPlan& plan) {
  std::vector<std::string> lines;
  for (const ArenaShape& shape : plan) {
    Json json{{"kind", kShapeNames[static_cast<size_t>(shape.kind)]}};
    for (const Point point : shape.points)
      json["points"].push_back({number_json(point.x), number_json(point.y)});
    if (shape.radius > 0) json["radius"] = number_json(shape.radius);
    lines.push_back("    " + json.dump());
  }
  return concat({"{\n  \"format\": 1,\n  \"shapes\": [\n", join(lines, ",\n"), "\n  ]\n}\n"});
}

}  // namespace wayfield
