// The lab of a task in an arena: one animal and its path, over one of its maps.
#include <algorithm>

#include "figure/arena_panel.hpp"
#include "maze_experiments/user_figures.hpp"
#include "maze_experiments/user_results.hpp"
#include "studies/tasks/arena_study.hpp"

namespace wayfield::tasks {
namespace {

std::vector<std::string> all_maps(const ArenaStudy& study) {
  std::vector<std::string> all;
  for (int condition = 0; condition < std::ssize(study.learners()); ++condition) {
    for (const std::string& label : study.maps_of(condition)) {
      if (std::count(all.begin(), all.end(), label) == 0) all.push_back(label);
    }
  }
  return all;
}

class LiveArena final : public LiveRun {
 public:
  LiveArena(const ArenaStudy& study, const LiveStart& start)
      : traits_(study.script().traits),
        tabs_(all_maps(study)),
        own_maps_(study.maps_of(start.condition)),
        setup_(study.setup_of(start.condition, true)),
        run_(setup_, start.run),
        trail_{run_.here().place} {}

  void step() override {
    ++steps_;
    if (run_.is_trial_over() && !run_.is_guided() && ++lingered_ < kLingeringSteps) return;
    run_.advance();
    if (run_.is_finished()) return;
    if (run_.trial().steps == 0) {
      lingered_ = 0;
      trail_.clear();
      mapped_.reset();
    }
    trail_ = {trail_.empty() || length(run_.here().displacement) == 0 ? run_.here().place : trail_.back(),
              run_.here().place};
  }

  bool is_finished() const override { return run_.is_finished(); }
  bool has_diverged() const override { return run_.animal().has_diverged(); }
  int latest_phase() const override { return run_.phase().written; }
  bool has_reached_highlight() const override { return progress() >= 0.5; }
  std::optional<double> progress() const override {
    const double share = static_cast<double>(run_.log().back().trials.size()) / run_.phase().trials;
    return (static_cast<double>(run_.log().size() - 1) + share) /
           static_cast<double>(setup_.task->phases.size());
  }
  // It crosses the arena in about two seconds, and a long search is hurried.
  double pace() const override {
    const ArenaFloor& floor = run_.floor();
    const double crossing =
        length(floor.arena->most() - floor.arena->least()) / (floor.speed * floor.time_step);
    if (run_.is_trial_over()) return run_.is_guided() ? crossing / 2 : 1.5 * kLingeringSteps;
    return crossing / 3 + std::max(0.0, run_.trial().steps - crossing);
  }

  std::string status() const override {
    if (!run_.animal().failure().empty()) return run_.animal().failure();
    if (has_diverged()) return "Diverged, and moving at random";
    const Phase& phase = run_.phase();
    const size_t trial = run_.log().back().trials.size() + (is_finished() ? 0 : 1);
    const bool is_timed_out = run_.is_trial_over() && run_.trial().ending == 0;
    return concat({capitalised(phase.name),
                   phase.trials > 1
                       ? concat({", trial ", std::to_string(trial), " of ", std::to_string(phase.trials)})
                       : "",
                   " · ", fixed_text(run_.trial().steps * run_.floor().time_step, 1), " s",
                   !is_timed_out                             ? ""
                   : run_.floor().guidance == Guidance::none ? ", and time is up"
                                                             : ", and then guided"});
  }

  // Sampling a map takes hundreds of calls to the script, so it is not done in every frame.
  Panel world(const LiveView& view) const override {
    constexpr int kStepsBetweenMaps = 300;
    const auto own =
        tabs_.empty() ? own_maps_.end() : std::find(own_maps_.begin(), own_maps_.end(), tabs_[view.map]);
    const std::tuple wanted{view.map, steps_ / kStepsBetweenMaps, lingered_ > 0};
    if (std::exchange(mapped_, wanted) == wanted) return ground_;
    const UserMap map =
        own == own_maps_.end() ? UserMap{} : run_.animal().map(static_cast<int>(own - own_maps_.begin()));
    return ground_ = map.values.empty() ? arena_panel(run_.floor().arena->plan()) : user_world_panel(map);
  }

  void add_marks(Panel& world, const LiveView& view) const override {
    constexpr ptrdiff_t kLongestTrail = 1500;
    const std::vector<Point>& path = run_.path();
    const ptrdiff_t unreached = run_.is_trial_over() ? 0 : 1;
    world.layers.emplace_back(
        Curve{{"", Ink::agent, 1.6, 0, 0.6},
              {path.end() - std::min(std::ssize(path), kLongestTrail), path.end() - unreached}});
    add_arena_rules(world, run_.floor());
    if (traits_.hides_star) hide_star(world);
    add_agent(world, trail_, lingered_ > 0 ? 1 : view.stride,
              0.016 * std::max(world.x.high - world.x.low, world.y.high - world.y.low));
  }

 private:
  static constexpr int kLingeringSteps = 20;  // so that a finished path can be seen

  ScriptTraits traits_;
  std::vector<std::string> tabs_;
  std::vector<std::string> own_maps_;
  ArenaSetup setup_;
  ArenaRun run_;
  std::vector<Point> trail_;  // its last step
  int steps_ = 0;
  int lingered_ = 0;
  mutable std::optional<std::tuple<int, int, bool>> mapped_;
  mutable Panel ground_;
};

}  // namespace

std::optional<Lab> ArenaStudy::lab() const {
  Lab lab{.heading = "One animal, searching",
          .animal = "animal",
          .world_name = "The arena, with the animal and its path",
          .sample = counted(options_.runs, "animal") + (learners_.size() > 1 ? " per curve" : ""),
          .first_watched = learners_.front().name,
          .chooser = "Animal shown",
          .plots = arena_plots(task()),
          .figures_below = {"zones", "paths"},
          .typical = {ScoreSheet::kAllSteps, std::min(options_.runs, 9), "their time", true},
          .needs_scene = false};
  for (const std::string& label : all_maps(*this))
    lab.maps.push_back({label, "A map that the animal's model draws"});
  for (const ComparedLearner& learner : learners_) lab.conditions.emplace_back(learner.name, learner.style);
  add_user_plots(lab, script_);
  return lab;
}

std::unique_ptr<LiveRun> ArenaStudy::live_run(const LiveStart& start) const {
  return std::make_unique<LiveArena>(*this, start);
}

}  // namespace wayfield::tasks
