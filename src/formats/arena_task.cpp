#include "formats/arena_task.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "formats/arena_spec.hpp"
#include "world/arena_paths.hpp"

namespace wayfield {
namespace {

constexpr double kFarthestPlace = 100;  // metres, as for an arena's shapes
constexpr size_t kMostPlaces = 400;
constexpr size_t kMostZones = 12;
constexpr char kAnywhere = '.';

Json object_in(const Json& entries, const char* key, const char* example) {
  Json found = entries.value(key, Json::object());
  if (!found.is_object())
    throw InputError(concat({key_text(key), " must be an object, such as ", example, "."}));
  return found;
}

char letter_of_key(const std::string& key, std::string_view what) {
  if (key.size() != 1 || key.front() == kAnywhere || !is_tile_letter(key.front()))
    throw InputError(concat({"The ", what, " ", in_quotes(key), " needs one letter for its name."}));
  return key.front();
}

class ArenaReader {
 public:
  ArenaReader(const Json& entries, const TaskNumbers& numbers)
      : entries_(entries), numbers_(numbers), places_(listed_places(entries, numbers)) {
    const Arena arena = read_arena_spec(text_in(entries, "arena"));
    for (const Point goal : arena.places(ArenaShape::Kind::goal)) places_.emplace_back('G', goal);
    for (const Point start : arena.places(ArenaShape::Kind::start)) places_.emplace_back('S', start);
    plain_.arena = std::make_shared<const Arena>(bare_arena(arena.plan()));
    for (const auto& [letter, place] : places_) {
      if (!arena.is_free(place, kBodyRadius))
        throw InputError(concat({"The place ", in_quotes({&letter, 1}), ", at ", rounded_text(place.x), ", ",
                                 rounded_text(place.y), ", is on a wall or off the arena's floor."}));
    }
    plain_.step_reward = numbers.real(entries, "step_reward", -kGreatestReward, kGreatestReward).value_or(0);
    plain_.speed = numbers.real(entries, "speed", 0.001, 100).value_or(plain_.speed);
    plain_.time_step = numbers.real(entries, "time_step", 0.001, 10).value_or(plain_.time_step);
    plain_.momentum = numbers.real(entries, "momentum", 0, 0.99).value_or(0);
    plain_.guidance = static_cast<Guidance>(word_in(entries, "guidance", {"none", "place", "lead"}));
  }

  ArenaPhase read() {
    const std::string drawn = letters_in(entries_, "goals");
    const Json goal = entries_.value("goal", Json::object());
    Json tiles = object_in(entries_, "tiles", R"({"A": {"reward": 1, "ends": true, "radius": 0.1}})");
    for (const auto& [key, json] : tiles.items()) {
      const char letter = letter_of_key(key, "tile");
      with_error_prefix(concat({"In the tile ", in_quotes(key), ": "}), [&, &json = json] {
        for (const Point place : places_of({letter}, "tiles"))
          plain_.tiles.push_back(tile_from(json, {letter, place}));
      });
    }
    const auto goal_at = [&](char letter, Point place) {
      return with_error_prefix(R"(In "goal": )", [&] {
        return tile_from(goal, {letter, place, ArenaTile{}.radius, 1, 1, true});
      });
    };
    for (const auto& [letter, place] : places_) {
      if (letter == 'G' && !tiles.contains("G") && drawn.find('G') == std::string::npos)
        plain_.tiles.push_back(goal_at(letter, place));
    }
    places_of(letters_in(entries_, "redo"), "redo");
    read_starts();
    constexpr double kLongestTrial = 10'000;
    const double steps =
        numbers_.real(entries_, "time_limit", 0.001, kLongestTrial).value_or(120) / plain_.time_step;
    ArenaPhase phase{.step_limit = std::max(1, static_cast<int>(std::ceil(steps - 1e-6)))};
    for (const char letter : drawn) {
      for (const Point place : places_of({letter}, "goals")) {
        ArenaFloor floor = plain_;
        std::erase_if(floor.tiles, [&](const ArenaTile& tile) { return tile.centre == place; });
        floor.tiles.insert(floor.tiles.begin(), goal_at(letter, place))->is_drawn_goal = true;
        phase.floors.push_back(finished(floor));
      }
    }
    if (drawn.empty()) phase.floors.push_back(finished(plain_));
    return phase;
  }

 private:
  std::vector<Point> places_of(const std::string& letters, const char* key) const {
    std::vector<Point> found;
    for (const char wanted : letters) {
      const size_t before = found.size();
      for (const auto& [letter, place] : places_) {
        if (letter == wanted) found.push_back(place);
      }
      if (found.size() == before && wanted == 'S')
        throw InputError(
            R"(The arena needs a start. Move the old one, or in a file give "S" under "places".)");
      if (found.size() == before)
        throw InputError(concat({"There is no place ", in_quotes({&wanted, 1}), ", which ", key_text(key),
                                 R"( needs. Give its [x, y] under "places".)"}));
    }
    return found;
  }

  ArenaTile tile_from(const Json& json, ArenaTile tile) const {
    check_keys(json, "tile", {"radius", "reward", "chance", "ends", "to"});
    tile.radius = numbers_.real(json, "radius", 0.001, kFarthestPlace).value_or(tile.radius);
    if (json.contains("reward"))
      tile.reward = numbers_.real(json, "reward", -kGreatestReward, kGreatestReward);
    tile.chance = numbers_.real(json, "chance", 0, 1).value_or(1);
    tile.ends = flag_in(json, "ends", tile.ends);
    tile.destinations = places_of(letters_in(json, "to"), "to");
    if (tile.ends && !tile.destinations.empty())
      throw InputError(R"(It may have "ends" or "to", but not both.)");
    if (json.contains("chance") && !tile.reward) throw InputError(R"("chance" needs a "reward".)");
    return tile;
  }

  void read_starts() {
    constexpr int kStartsAcross = 20;
    const char* key = entries_.contains("place") ? "place" : "start";
    const std::string given = letters_in(entries_, key);
    for (const char letter : given.empty() ? "S" : given) {
      std::vector<Point> own = letter == kAnywhere ? std::vector<Point>{} : places_of({letter}, key);
      if (letter == kAnywhere) {
        const ArenaLattice lattice(*plain_.arena, kStartsAcross, kBodyRadius);
        for (const int index : lattice.free) own.push_back(lattice.centres[index]);
        for (const ArenaTile& tile : plain_.tiles)
          std::erase_if(own, [&](Point place) { return tile.covers(place); });
        if (own.empty()) throw InputError("The floor has no room for a start.");
      }
      plain_.starts.insert(plain_.starts.end(), own.begin(), own.end());
      plain_.start_names.resize(plain_.starts.size(), letter);
    }
  }

  // The target is the drawn goal, or else the ending that pays most.
  ArenaFloor finished(ArenaFloor floor) const {
    const ArenaTile* best = nullptr;
    for (const ArenaTile& tile : floor.tiles) {
      if (tile.is_drawn_goal ||
          (tile.ends &&
           (best == nullptr || (!best->is_drawn_goal && tile.reward.value_or(0) > best->reward.value_or(0)))))
        best = &tile;
    }
    if (best != nullptr) floor.target = best->centre;
    if (flag_in(entries_, "probe")) {
      floor.tiles.clear();
      floor.guidance = Guidance::none;
    }
    if (floor.guidance != Guidance::none) target_for(floor, "guidance");
    if (flag_in(entries_, "quadrants")) {
      if (length(target_for(floor, "quadrants") - blend(floor.arena->least(), floor.arena->most(), 0.5)) <
          kBodyRadius)
        throw InputError(R"(The goal is at the arena's centre, so it lies in none of the "quadrants".)");
      for (const char* name : {"target", "clockwise", "opposite", "anticlockwise"})
        floor.zones.push_back({.name = name, .quadrant = static_cast<int>(floor.zones.size())});
    }
    const Json zones = object_in(entries_, "zones", R"({"rim": {"near": "wall", "within": 0.1}})");
    if (zones.size() > kMostZones) throw InputError(R"(A task may have up to 12 "zones".)");
    for (const auto& [name, json] : zones.items())
      floor.zones.push_back(
          with_error_prefix(concat({"In the zone ", in_quotes(name), ": "}),
                            [&, &name = name, &json = json] { return zone_from(name, json, floor); }));
    return floor;
  }

  static Point target_for(const ArenaFloor& floor, std::string_view key) {
    if (!floor.target) throw InputError(key_text(key) + " needs a goal, and no place ends the trial.");
    return *floor.target;
  }

  ArenaZone zone_from(const std::string& name, const Json& json, const ArenaFloor& floor) const {
    const auto has_name = [&](const ArenaZone& other) { return other.name == name; };
    if (name.empty() || name.size() > 24 ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") != std::string::npos)
      throw InputError("Its name may have only small letters, digits and underscores, up to 24.");
    if (name.ends_with("_low") || name.ends_with("_high") ||
        std::any_of(floor.zones.begin(), floor.zones.end(), has_name))
      throw InputError("The results have a column of that name already. Choose another.");
    if (json.is_string()) {
      const ArenaShape shape = read_arena_shape(json.get<std::string>());
      if (shape.kind != ArenaShape::Kind::circle && shape.kind != ArenaShape::Kind::polygon)
        throw InputError(R"(Its shape is a circle or a polygon, such as "circle:0,0,0.3".)");
      const Arena checked({{ArenaShape::Kind::pool, {{}}, 1}, shape});  // refuses a degenerate shape
      return {name, shape};
    }
    check_keys(json, "zone", {"near", "within"});
    const std::string near = text_in(json, "near");
    const std::optional<double> within = numbers_.real(json, "within", 0.001, kFarthestPlace);
    if (near.empty() || !within)
      throw InputError(
          R"(It needs "near", which is "goal", "wall" or some letters, and "within", a distance.)");
    return {name,
            {},
            near == "goal" ? std::vector{target_for(floor, "near")}
                           : places_of(near == "wall" ? "" : near, "near"),
            *within};
  }

  const Json& entries_;
  const TaskNumbers& numbers_;
  std::vector<std::pair<char, Point>> places_;
  ArenaFloor plain_;  // without a drawn goal
};

}  // namespace

std::vector<std::pair<char, Point>> listed_places(const Json& entries, const TaskNumbers& numbers) {
  std::vector<std::pair<char, Point>> places;
  const Json listed = object_in(entries, "places", R"({"A": [0.5, 0.5]})");
  for (const auto& [key, json] : listed.items()) {
    const char letter = letter_of_key(key, "place");
    const bool are_several = json.is_array() && !json.empty() && json.front().is_array();
    for (const Json& point : are_several ? json : Json::array({json})) {
      if (!point.is_array() || point.size() != 2)
        throw InputError(concat({"The place ", in_quotes(key), " is [x, y] in metres, or a list of those."}));
      const double x = numbers.number(point[0], key, -kFarthestPlace, kFarthestPlace);
      places.emplace_back(letter, Point{x, numbers.number(point[1], key, -kFarthestPlace, kFarthestPlace)});
    }
  }
  if (places.size() > kMostPlaces) throw InputError(R"(A task may have up to 400 "places".)");
  return places;
}

ArenaPhase read_arena_phase(const Json& entries, const TaskNumbers& numbers) {
  return ArenaReader(entries, numbers).read();
}

Json task_of_arena(const std::string& spec) {
  const Arena arena = read_arena_spec(spec);
  const Point size = arena.most() - arena.least();
  const auto share = [&](double part) {
    return std::max(1.0, std::round(100 * part * std::max(size.x, size.y))) / 100;
  };
  return {{"task", "Reach the goal"},
          {"arena", spec},
          {"speed", share(0.15)},
          {"momentum", 0.75},
          {"start", arena.places(ArenaShape::Kind::start).empty() ? "." : "S"},
          {"goal", {{"radius", share(0.05)}}},
          {"phases", {{{"name", "training"}, {"trials", 20}}}}};
}

}  // namespace wayfield
