// The experiment arena-learning, which takes animals through a task in a continuous arena.
#pragma once

#include "learning/arena_run.hpp"
#include "maze_experiments/script_variants.hpp"
#include "studies/tasks/scored_study.hpp"

namespace wayfield::tasks {

enum class AnimalKind { actor_critic, random, script };

struct ArenaOptions {
  TaskChoice task;
  Choices<AnimalKind> animals;
  LearnerSetup learner;  // still without its random numbers
  int runs = 0;
  uint64_t seed = 1;
  ScriptChoice script;

  void declare(Binder& bind);
};

class ArenaStudy final : public ScoredStudy {
 public:
  explicit ArenaStudy(ArenaOptions options);

  std::vector<Condition> conditions() const override;
  std::vector<RunRecord> run(const Batch& batch) const override;
  Result report(std::span<const Outcome> outcomes) const override;
  int worker_megabytes() const override { return 96; }
  std::optional<Lab> lab() const override;
  std::unique_ptr<LiveRun> live_run(const LiveStart& start) const override;

  ArenaSetup setup_of(int condition, bool is_watched) const;
  const ScriptOutline& script() const { return script_; }
  // The labels of the maps that the animal can draw.
  std::vector<std::string> maps_of(int condition) const;

 private:
  struct Animal {
    AnimalKind kind = AnimalKind::random;
    ScriptSource source;
  };

  void add_animal(const Choice<AnimalKind>& choice, const ScriptVariant& variant);
  RunRecord record_of(int condition, uint64_t number) const;
  std::vector<Note> notes() const;

  ArenaOptions options_;
  std::vector<Animal> animals_;  // of each learner
  ScriptOutline script_;
};

// The trials whose paths are drawn, each as its phase and its place in that.
std::vector<std::pair<size_t, int>> shown_trials(const Task& task);
// The path of one of those, as a record's detail holds it.
void append_path(std::vector<double>& detail, int floor, std::span<const Point> path);
// What follows the paths in a detail.
std::span<const double> after_paths(const Task& task, std::span<const double> detail);

std::vector<LabPlot> arena_plots(const Task& task);
std::vector<Figure> arena_figures(const ScoreSheet& sheet, std::span<const Scored> scored);
// The tiles, or where a probe has taken the goal from, with the outlines of the zones.
void add_arena_rules(Panel& panel, const ArenaFloor& floor);

}  // namespace wayfield::tasks
