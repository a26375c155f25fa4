// The rules of one trial in a continuous arena. Lengths are in metres and times in seconds. docs/arenas.md
// gives the rules.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "world/arena.hpp"

namespace wayfield {

// The animal is all but a point. It keeps this far from walls, so that rounding never takes it through one.
inline constexpr double kBodyRadius = 0.002;

// A disc or a square that does something to the animal that enters it.
struct ArenaTile {
  char letter = 0;
  Point centre;
  double radius = 0.05;  // or half a square's side
  std::optional<double> reward;
  double chance = 1;  // of that reward
  bool ends = false;
  std::vector<Point> destinations;  // if any, it sends the animal on to one of them
  bool is_square = false;
  bool is_drawn_goal = false;

  bool covers(Point place) const;
  // A place of the step that lies on the tile, if any does. A fast animal cannot jump over a disc.
  std::optional<Point> contact(const Segment& step) const;
};

// A part of the floor in which time is counted.
struct ArenaZone {
  std::string name;
  std::optional<ArenaShape> shape;
  // Or whatever is within that distance of these places, or of a wall if there are none.
  std::vector<Point> places;
  double within = 0;
  std::optional<int> quadrant;  // or the quarter that lies so many turns clockwise from the target's
};

// What is done with an animal that has run out of time.
enum class Guidance { none, place, lead };

struct ArenaBody {
  Point place;
  Point heading;               // a unit vector, or zero before the first step
  std::vector<Point> bounces;  // where its last step met walls
};

struct ArenaFloor {
  std::shared_ptr<const Arena> arena;  // with no goal and no start, so that an animal may know it
  std::vector<ArenaTile> tiles;        // a drawn goal comes first
  std::optional<Point> target;         // the goal, even if a probe has taken it away
  std::vector<Point> starts;
  std::vector<int> start_names;  // phases with the same names draw their starts from one deck
  std::vector<ArenaZone> zones;
  double step_reward = 0;
  double speed = 0.3;
  double time_step = 0.1;
  double momentum = 0;  // the old heading's weight in the new one
  Guidance guidance = Guidance::none;

  // One step towards `wish`, which may have any length. With a wish of zero, the animal stays.
  ArenaBody moved(ArenaBody body, Point wish) const;
  bool is_in(const ArenaZone& zone, Point place) const;
};

// The plan without its goals and its start.
Arena bare_arena(ArenaPlan plan);

}  // namespace wayfield
