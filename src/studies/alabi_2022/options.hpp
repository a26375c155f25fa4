// The options of the paper's model. An experiment declares as many of the three groups as it uses.
#pragma once

#include "experiment/options.hpp"
#include "learning/replay_robot.hpp"

namespace wayfield::alabi {

struct RobotOptions {
  std::string arena;
  Choices<Context> contexts;
  int robots = 0;
  int dry_run = 0;  // steps
  RobotDefinition robot;
  std::string dry_run_key;  // equal where robots that start alike have the same dry run
  bool seeks_goals = false;
  bool starts_on_mark = false;
  int visits = 0;  // to each goal
  bool uses_preplay = false;
  bool has_bumpers = false;  // the authors' rule for walls
  bool drives_to_centre = false;
  int step_limit = 0;

  void declare_fields(Binder& bind, int default_robots);
  void declare_map(Binder& bind);
  void declare_navigation(Binder& bind);
};

}  // namespace wayfield::alabi
