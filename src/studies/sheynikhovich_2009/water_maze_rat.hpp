// One rat's water-maze trials (Simulation 2). In each, both strategies have a run of their own.
#pragma once

#include "learning/action_cells.hpp"
#include "studies/sheynikhovich_2009/rat.hpp"

namespace wayfield::sheynikhovich {

inline constexpr double kRandomActionShare = 0.1;  // ε
inline constexpr double kHeadingTolerance = 10 * kDegree;
inline constexpr Point kPlatform{-0.21, -0.21};
inline constexpr double kPlatformRadius = 0.03;

// A taxon run is one turn. Returns its error from `target`, a heading.
double taxon_run(TaxonLearner& learner, const Snapshot& view, double heading, double target, Random& random,
                 bool learns);

struct WaterMazeOptions : RatOptions {
  enum class Lesion { none, hippocampus, striatum };
  // What happens while the rat cannot find the platform.
  enum class Search { guided, persistent, literal };
  // Which way the rat faces at the start of a taxon run.
  enum class Facing { repeated, random, about_north };

  Choices<bool> tasks;  // true for variable starts
  Lesion lesion = Lesion::none;
  int trials = 0;
  int novel_trials = 0;
  bool tests_novel_starts = true;  // or else, as a control, the trained one
  double time_limit = 0;           // seconds
  Search search = Search::persistent;
  int held_steps = 0;  // of a persistent rat's random direction
  Facing taxon_facing = Facing::repeated;
  double locale_rate = 0;
  double taxon_rate = 0;

  void declare(Binder& bind);
};

// The options, as they apply to one of the two tasks.
struct WaterMazePlan : WaterMazeOptions {
  WaterMazePlan(const WaterMazeOptions& options, bool varies);

  ExplorationSetup pool;
  bool has_variable_start;
  bool has_locale;
  bool has_taxon;
  int step_limit;
};

struct SwimTrial {
  int steps = 0;  // up to the limit
  bool has_arrived = false;
  double taxon_error = 0;
};

class WaterMazeRat {
 public:
  WaterMazeRat(const WaterMazePlan& plan, std::shared_ptr<const CognitiveMap> map, uint64_t run);

  bool is_done() const { return !is_swimming_ && std::ssize(swims_) == plan_.trials + plan_.novel_trials; }
  // Starts a trial, with its taxon run, or swims one step of its locale run.
  void step();

  Rat& rat() { return rat_; }
  // The training trials, then those from the novel starts.
  const std::vector<SwimTrial>& swims() const { return swims_; }
  bool is_guided() const { return is_swimming_ && swims_.back().steps == plan_.step_limit; }
  // The way that the taxon run went.
  const Segment& taxon_path() const { return taxon_path_; }
  // An arrow at each of some places where the locale learner has a direction.
  std::vector<Segment> action_map() const;
  // The share of the sampled places at which the learned direction is within 45° of the way to the platform.
  double share_towards_platform() const;

 private:
  bool is_training() const { return std::ssize(swims_) <= plan_.trials; }
  std::optional<double> direction_from(Point place) const;
  void start_trial();
  double choose_direction(const std::vector<PlaceRate>& rates);
  void swim();

  WaterMazePlan plan_;
  Rat rat_;
  LocaleLearner locale_;
  TaxonLearner taxon_;
  Random starts_;
  Random actions_;
  Random taxon_random_;
  std::vector<SwimTrial> swims_;
  Segment taxon_path_;
  bool is_swimming_ = false;
  double reward_ = 0;
  int held_steps_ = 0;
};

}  // namespace wayfield::sheynikhovich
