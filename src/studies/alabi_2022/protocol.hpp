// One robot's life, a step at a time: the dry run, any free exploration, and then its runs to the goals.
#pragma once

#include "studies/alabi_2022/setup.hpp"

namespace wayfield::alabi {

struct Visit {
  size_t goal = 0;
  std::vector<Point> path;  // every few steps
  double shortest = 0;      // metres to the goal's rim
  int steps = 0;
  bool has_arrived = false;

  double distance() const { return steps * RobotDefinition::kStep; }
  // Equation 11c. For a run that never arrived, a lower bound.
  double indirectness() const { return (distance() - shortest) / shortest; }
};

class Protocol {
 public:
  enum class Phase { dry_run, exploring, seeking, approaching, at_goal, done };

  Protocol(std::shared_ptr<const Setup> setup, size_t variant, uint64_t run);

  // One attempt to move, or the change of phase that is due. With `steering`, along that heading instead.
  void step(std::optional<Point> steering = {});
  void run_until(Phase wanted);
  // Takes a new robot to the end of its dry run, which is cached across experiments and threads.
  void share_dry_run();

  Phase phase() const { return phase_; }
  int phase_steps() const { return steps_; }
  const ReplayRobot& robot() const { return robot_; }
  Point heading() const { return heading_; }
  // The last visit may still be under way.
  const std::vector<Visit>& visits() const { return visits_; }
  const std::vector<Point>& explored() const { return explored_; }
  const std::optional<Decision>& decision() const { return decision_; }
  // The replay that has just ended a run.
  const std::vector<Activity>& wave() const { return wave_; }
  const std::vector<double>& reward_weights(size_t goal) const { return reward_weights_[goal]; }
  // This run's copy of the reward weights. Empty while the goal has no map.
  const std::vector<double>& depressed_weights() const { return depressed_weights_; }
  // Estimates the memory in use before the robot has learned any transitions.
  size_t bytes() const { return size_t{5} * definition_->place.cells * robot_.input().size(); }

  int exploring_steps = 0;  // after the dry run

 private:
  void begin(Phase next);
  void begin_visit();
  bool walk(std::optional<Point> steering);
  bool push();
  void turn_from_wall();
  void seek(std::optional<Point> steering);
  void approach();

  std::shared_ptr<const Setup> setup_;
  const RobotDefinition* definition_;
  std::string identity_;  // its variant and its run
  ReplayRobot robot_;
  Random starts_;
  Random turns_;
  Phase phase_ = Phase::dry_run;
  int steps_ = 0;
  int attempts_ = 0;
  int bout_steps_ = 0;
  bool is_pushing_ = false;  // in a bout that takes no notice of walls
  Point heading_;
  std::vector<Point> explored_;
  std::vector<Visit> visits_;
  std::vector<std::vector<double>> reward_weights_;
  std::vector<double> depressed_weights_;
  std::optional<Decision> decision_;
  std::vector<Activity> wave_;
};

}  // namespace wayfield::alabi
