#include "studies/alabi_2022/setup.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "formats/arena_spec.hpp"

namespace wayfield::alabi {
namespace {

constexpr int kMapSide = 24;
constexpr size_t kMaxGoals = 8;
constexpr double kRadius = RobotDefinition::kRadius;

std::string place_text(Point place) { return concat({rounded_text(place.x), ", ", rounded_text(place.y)}); }

}  // namespace

Setup::Setup(const RobotOptions& given)
    : options(given),
      arena(std::make_shared<Arena>(read_arena_spec(given.arena))),
      lattice(*arena, kMapSide, kRadius) {
  if (lattice.free.empty()) throw InputError("The arena leaves no room for the robot, which is 0.34 m wide.");
  for (const Point start : arena->places(ArenaShape::Kind::start)) {
    if (!arena->is_free(start, kRadius)) {
      throw InputError(concat({"The start at ", place_text(start),
                               " is inside a wall, off the floor, or within the robot's 0.17 m of a wall."}));
    }
    if (options.starts_on_mark) marked_start = start;
  }
  if (options.seeks_goals) {
    if (options.starts_on_mark && !marked_start)
      throw InputError("start is 'marked', but the arena has no start.");
    check_goals();
  }
  for (const Choice<Context>& context : options.contexts) {
    variants.push_back({std::string(context.name), context.style(), options.robot});
    variants.back().robot.context = context.value;
  }
}

void Setup::check_goals() {
  goals = arena->places(ArenaShape::Kind::goal);
  if (goals.empty()) throw InputError("The arena has no goal.");
  if (goals.size() > kMaxGoals)
    throw InputError(concat({"An arena takes at most ", std::to_string(kMaxGoals), " goals."}));
  for (size_t goal = 0; goal < goals.size(); ++goal) {
    const std::string name = "The goal at " + place_text(goals[goal]);
    if (!arena->is_free(goals[goal], kRadius))
      throw InputError(name + " is inside a wall, off the floor, or within the robot's 0.17 m of a wall.");
    goal_paths.emplace_back(arena, goals[goal], kRadius);
    if (!marked_start) {
      if (!first_start(goal))
        throw InputError(name + " is enclosed: it is unreachable from anywhere 1 m or more outside its rim.");
      continue;
    }
    const std::optional<double> distance = goal_paths.back().distance_from(*marked_start);
    if (!distance) throw InputError(name + " is enclosed: it is unreachable from the start.");
    if (*distance < kGoalRadius + 0.1)
      throw InputError(name + " lies on the start. Keep them 0.7 m or more apart.");
  }
}

bool Setup::can_start_at(Point place, std::optional<size_t> goal) const {
  if (!goal) return arena->is_free(place, kRadius);
  return goal_paths[*goal].distance_from(place).value_or(0) >= kGoalRadius + 1;
}

std::optional<Point> Setup::first_start(std::optional<size_t> goal) const {
  for (const int cell : lattice.free) {
    if (can_start_at(lattice.centres[cell], goal)) return lattice.centres[cell];
  }
  return {};
}

Point Setup::random_start(Random& random, std::optional<size_t> goal) const {
  for (int attempt = 0; attempt < 10000; ++attempt) {
    const double x = random.uniform(arena->least().x, arena->most().x);
    const Point place{x, random.uniform(arena->least().y, arena->most().y)};
    if (can_start_at(place, goal)) return place;
  }
  return first_start(goal).value_or(marked_start.value_or(lattice.centres[lattice.free.front()]));
}

double Setup::map_correlation(std::span<const double> map, const ArenaPaths& paths,
                              std::span<const Point> walk) const {
  std::vector<double> rewards;
  std::vector<double> distances;
  for (size_t i = 0; i < map.size(); ++i) {
    const Point place = lattice.centres[lattice.free[i]];
    const auto passes = [&](Point walked) {
      return length(walked - place) <= kGoalRadius && arena->can_move(walked, place, 0);
    };
    if (!walk.empty() && std::none_of(walk.begin(), walk.end(), passes)) continue;
    const std::optional<double> distance = paths.distance_from(place);
    if (!distance) continue;
    rewards.push_back(map[i]);
    distances.push_back(*distance);
  }
  return rank_correlation(rewards, distances);
}

std::vector<double> reward_map(std::span<const Activity> states, std::span<const double> reward_weights) {
  std::vector<double> map;
  for (const Activity& activity : states) map.push_back(reward_rate(reward_weights, activity));
  return map;
}

std::vector<double> peak_scaled(std::vector<double> values) {
  const double peak = *std::max_element(values.begin(), values.end());
  for (double& value : values) value /= peak > 0 ? peak : 1;
  return values;
}

double share_reached(std::span<const double> map) {
  const auto reached = std::count_if(map.begin(), map.end(), [](double rate) { return rate >= 0.05; });
  return static_cast<double>(reached) / static_cast<double>(map.size());
}

}  // namespace wayfield::alabi
