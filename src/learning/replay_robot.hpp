// The robot of Alabi et al.: a disc with a rangefinder, and the network that its moves drive.
#pragma once

#include "cells/spatial_cells.hpp"
#include "learning/transition_weights.hpp"
#include "world/arena_paths.hpp"

namespace wayfield {

// A further input to the place cells, which knows the true position.
enum class Context { none, grid, large_fields };

struct RobotDefinition {
  static constexpr double kRadius = 0.17;  // metres
  static constexpr double kStep = 0.0357;

  BoundaryDefinition boundary;
  PlaceDefinition place;
  TransitionDefinition transitions;
  ReplayDefinition replay;
  Context context = Context::none;
  double context_gain = 1;           // the context's norm, relative to a typical boundary input
  double look_ahead = 0.5;           // metres that an imagined step must have clear; 0 for no such test
  double depression = 0.6;           // λ
  double threshold = 0.05;           // ξ
  bool subtracts_least = true;       // from each direction's value, before equation 9
  bool tests_chosen_sector = false;  // against ξ, in place of the best direction
  bool needs_reward_here = false;    // or it explores, with no preplay
  uint64_t seed = 1;
};

struct Decision {
  Point position;
  std::array<double, kCompassPoints> values{};
  std::array<bool, kCompassPoints> is_usable{};
  std::optional<Point> heading;  // nothing where the robot is left to wander
  bool is_unrewarded = false;    // the robot sensed no reward here, so it did no preplay
};

class ReplayRobot {
 public:
  ReplayRobot(const RobotDefinition& definition, std::shared_ptr<const Arena> arena, uint64_t run);

  // Puts the robot down with silent cells and empty traces, and lets the cells settle without learning.
  void put_at(Point place);
  // One step along the heading and one network update, unless it would hit something.
  bool move(Point heading, bool learns_transitions);
  // One update where it stands, in which only the place fields learn.
  void stand();
  // Whether the next step along the heading would hit something, which stands for a pressed bumper.
  bool is_blocked(Point heading) const;
  // Takes the place, senses and place cells of a robot that differs only in what it does with a map.
  void take_over_from(const ReplayRobot& other);
  // Equations 8 to 10. `reward_weights` is this run's copy of the weights, which the call depresses.
  Decision decide(std::vector<double>& reward_weights) const;
  // The authors' penalty at a wall. Unlike depression, it can take this run's weights below zero.
  void penalise(std::vector<double>& reward_weights, std::span<const double> undepressed) const;

  std::vector<Activity> replay_from(const Activity& activity) const {
    return transitions_.replay(activity, definition_.replay);
  }
  Activity steady_state(Point place) const;
  // Returns the place cells' settled activity at each free cell of the lattice.
  std::vector<Activity> steady_states(const ArenaLattice& lattice) const;

  Point position() const { return position_; }
  const Activity& activity() const { return place_cells_.activity(); }
  const BoundaryCells& boundary_cells() const { return boundary_cells_; }
  const std::vector<double>& ranges() const { return ranges_; }
  // The boundary cells' rates come first.
  const FloatVector& input() const { return input_; }

 private:
  int input_count() const;
  void encode(Point place, std::span<const double> ranges, FloatVector& input) const;
  void sense();
  bool is_clear(Point direction) const;

  RobotDefinition definition_;
  std::shared_ptr<const Arena> arena_;
  BoundaryCells boundary_cells_;
  std::vector<GridCell> grid_cells_;
  std::vector<PlaceCell> large_fields_;
  CompetitivePlaceCells place_cells_;
  TransitionWeights transitions_;
  Random noise_;
  Point position_;
  std::vector<double> ranges_;
  FloatVector input_;
};

}  // namespace wayfield
