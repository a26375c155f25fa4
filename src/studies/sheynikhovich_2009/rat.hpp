// The animal: a true pose in a room, an eye, and a navigator that sees only through that eye.
#pragma once

#include "numeric/angles.hpp"
#include "studies/sheynikhovich_2009/options.hpp"

namespace wayfield::sheynikhovich {

inline constexpr double kStepSeconds = 0.125;
inline constexpr double kStepLength = 0.02;  // metres, which gives a speed of 16 cm/s

// Everything that a rat's map depends on.
struct ExplorationSetup {
  ExplorationSetup(const RatOptions& options, RoomName room, bool is_on_track = false);

  Explorer explorer(uint64_t run) const { return {plan, Random(seed, run, Purpose::code)}; }
  std::string key(uint64_t run) const;
  // Returns the run's map, which is cached across calls and threads.
  std::shared_ptr<const CognitiveMap> map(uint64_t run) const;
  int megabytes() const;

  Exploration plan;
  uint64_t seed;
};

class Rat {
 public:
  Rat(std::shared_ptr<const CognitiveMap> map, const NavigatorDefinition& definition, Room surroundings,
      Random noise)
      : room(std::move(surroundings)), navigator_(std::move(map), definition, noise) {}

  // Puts the rat down and returns its view, without telling the navigator.
  const Snapshot& look_from(const Pose& at);
  // Puts the rat down disoriented, so that it finds its heading and place by sight alone.
  void enter(const Pose& at);
  // Moves the rat without any self-motion signal, so dead reckoning misses the move.
  void carry_to(Point place);
  // Returns false if a wall was in the way, in which case the rat only turns.
  bool move(double turn, double distance = kStepLength);
  // Takes one step of a smooth random walk.
  void forage(Random& random);

  const Pose& pose() const { return pose_; }
  const Navigator& navigator() const { return navigator_; }
  const Eye& eye() const { return eye_; }

  Room room;

 private:
  Pose pose_;
  Eye eye_;
  Navigator navigator_;
};

Pose random_pose(const Room& room, Random& random);

// Where a disoriented rat is put down, facing anywhere.
struct StartRule {
  // The paper shows B-II's five starts only in a figure. Ours are the centre, and this far from the middle of
  // each wall. Without a margin the rat starts anywhere.
  std::optional<double> margin;

  static constexpr int kStarts = 5;

  // The centre, and then those by the east, north, west and south walls.
  static std::array<Point, kStarts> places(const Room& room, double margin);
  Pose draw(const Room& room, Random& random) const;
};

inline constexpr double kStartMargin = 0.02;

enum class Reorienting { correct, rotational, miss };

// Classifies a heading error by the paper's rule: within 20°, over 160°, or neither.
Reorienting outcome_of(double heading_error);

}  // namespace wayfield::sheynikhovich
