// The engine that takes an animal through a task in an arena. The animal only senses, steers and learns, and
// the run keeps the score.
#pragma once

#include "learning/task_run.hpp"
#include "world/arena_paths.hpp"

namespace wayfield {

struct ArenaSense {
  Point place;
  Point displacement;  // in its last step, and zero where it has just been put down
  double heading = 0;  // in radians from x towards y
  double time = 0;     // since the trial began

  bool operator==(const ArenaSense&) const = default;
};

struct ArenaStep {
  ArenaSense from;
  ArenaSense to;
  double reward = 0;
  bool ends = false;
  bool is_guided = false;  // the animal was led or put there, and did not choose it
};

class ArenaAnimal {
 public:
  virtual ~ArenaAnimal() = default;

  // The walls have changed.
  virtual void enter(const Arena& arena) = 0;
  virtual void begin_trial(const ArenaSense& here) = 0;
  // Of any length. Zero keeps it where it is.
  virtual Point direction(const ArenaSense& here) = 0;
  virtual void learn(const ArenaStep& step) = 0;
  virtual void rest(int steps) = 0;
  virtual bool has_diverged() const = 0;

  virtual UserReport user_report(bool /*with_pictures*/) const { return {}; }
  // One of the maps that it draws of the arena.
  virtual UserMap map(int /*index*/) const { return {}; }
  virtual std::string failure() const { return {}; }
};

struct ArenaSetup {
  std::shared_ptr<const Task> task;
  std::function<std::unique_ptr<ArenaAnimal>(const Arena&, Random)> make_animal;
  uint64_t seed = 1;
};

// The further numbers of a trial's log. The seconds in each zone follow them, and then each zone's share.
enum ArenaNumber { kLatency, kPathLength, kFirstZone };

class ArenaRun {
 public:
  // The setup must outlive the run.
  ArenaRun(const ArenaSetup& setup, uint64_t run);

  // Makes one step, or leaves the place where a trial has ended. The run must not have finished.
  void advance();

  bool is_finished() const { return is_finished_; }
  bool is_guided() const { return stage_ != Stage::searching && trial_.ending == 0; }
  // True from the end of the search until the next trial begins.
  bool is_trial_over() const { return stage_ != Stage::searching; }
  const Phase& phase() const { return setup_.task->phases[log_.size() - 1]; }
  const ArenaFloor& floor() const { return setup_.task->arenas[draws_.floor()]; }
  const ArenaSense& here() const { return here_; }
  const TrialLog& trial() const { return trial_; }  // the one under way
  // Where it has been in this trial by its own choice.
  const std::vector<Point>& path() const { return path_; }
  const std::vector<PhaseLog>& log() const { return log_; }
  // The place of this trial's floor in the task's list.
  int floor_number() const { return draws_.floor(); }
  ArenaAnimal& animal() const { return *animal_; }

 private:
  enum class Stage { searching, guided, over };

  void search();
  void guide();
  // Goes to each place in turn, and meets whatever lies on the way. Returns the tile, if the step has entered
  // one.
  const ArenaTile* step_along(std::span<const Point> way, bool is_guided);
  void begin_phase();
  void begin_trial(int start);
  void end_trial();

  const ArenaSetup& setup_;
  TrialDraws draws_;
  Random actions_;
  Random own_;
  Random outcomes_;
  std::unique_ptr<ArenaAnimal> animal_;
  const Arena* entered_ = nullptr;
  std::map<int, ArenaPaths> ways_;  // to the target of each floor on which the animal has been led
  std::vector<PhaseLog> log_;

  Stage stage_ = Stage::searching;
  TrialLog trial_;
  std::vector<double> numbers_;
  std::vector<Point> path_;
  int start_ = 0;
  int redone_ = 0;
  Point heading_;
  ArenaSense here_;
  bool is_finished_ = false;
};

}  // namespace wayfield
