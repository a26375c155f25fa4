// The arena, its goals and the robots to compare, which the paper's three experiments share.
#pragma once

#include "studies/alabi_2022/options.hpp"

namespace wayfield::alabi {

inline constexpr double kGoalRadius = 0.6;  // metres

struct Variant {
  std::string name;
  Style style;
  RobotDefinition robot;
};

class Setup {
 public:
  // Throws InputError for a start or goal inside a wall, an enclosed goal, or no room to move.
  explicit Setup(const RobotOptions& given);

  // A start that is free, has a way to the goal, and is at least 1 m from its rim; or, for no goal, anywhere.
  Point random_start(Random& random, std::optional<size_t> goal) const;
  // Returns Spearman's correlation of a reward map with path distance, over the lattice cells with a path.
  // With a `walk`, only the cells within a goal's radius of it, and in sight of it, count.
  double map_correlation(std::span<const double> map, const ArenaPaths& paths,
                         std::span<const Point> walk = {}) const;

  RobotOptions options;
  std::shared_ptr<const Arena> arena;
  ArenaLattice lattice;
  std::vector<Point> goals;
  std::vector<ArenaPaths> goal_paths;
  std::optional<Point> marked_start;  // if runs start there
  std::vector<Variant> variants;      // one for each context input listed

 private:
  bool can_start_at(Point place, std::optional<size_t> goal) const;
  std::optional<Point> first_start(std::optional<size_t> goal) const;
  void check_goals();
};

std::vector<double> reward_map(std::span<const Activity> states, std::span<const double> reward_weights);

// Scales the values to a peak of 1, unless all are 0.
std::vector<double> peak_scaled(std::vector<double> values);

inline const ColourScale& reward_scale() {
  static const ColourScale scale{"Reward cell's rate", ColourMap::value, 0, 1};
  return scale;
}

// The share of a reward map that is at a twentieth or more of the greatest weight that one replay gives.
double share_reached(std::span<const double> map);

}  // namespace wayfield::alabi
