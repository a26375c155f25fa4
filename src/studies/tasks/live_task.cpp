// The lab of a task: one agent among the tiles, over its value map.
#include <algorithm>
#include <deque>

#include "figure/task_panel.hpp"
#include "maze_experiments/user_results.hpp"
#include "studies/tasks/task_study.hpp"

namespace wayfield::tasks {
namespace {

enum TaskMap { kLearnedValues, kBestValues };

std::vector<std::shared_ptr<const Basis>> cells_in(const Packet& packet, size_t count) {
  PacketReader scene(packet);
  std::vector<std::shared_ptr<const Basis>> cells;
  while (cells.size() < count) {
    const auto basis = std::make_shared<Basis>();
    basis->read(scene);
    cells.push_back(basis);
  }
  return cells;
}

TaskSetup as_watched(TaskSetup setup) {
  setup.rule.is_watched = true;
  return setup;
}

class LiveTask final : public LiveRun {
 public:
  LiveTask(const TaskStudy& study, const LiveStart& start)
      : script_(study.script()),
        cell_mazes_(study.cell_mazes(start.condition)),
        cells_(cells_in(start.scene, cell_mazes_.mazes.size())),
        setup_(as_watched(study.setup_of(start.condition, cells_))),
        run_(setup_, start.run),
        trail_{centre(run_.square())} {
    for (size_t i = 0; i < cells_.size(); ++i) {
      floors_.push_back({cell_mazes_.mazes[i]});
      galleries_.push_back(
          basis_gallery(cell_mazes_.mazes[i], study.learners()[start.condition].basis, cells_[i]));
    }
  }

  void step() override {
    const bool is_sent_on = run_.trial().steps > 0 && run_.last_step().landed != run_.square();
    if (is_sent_on) trail_ = {centre(run_.square())};
    run_.advance();
    if (run_.is_finished()) return;
    run_.learner().take_replays();
    latest_phase_ = std::max(latest_phase_, run_.phase().written);
    if (run_.trial().steps == 0) trail_.clear();
    trail_.push_back(centre(run_.trial().steps == 0 ? run_.square() : run_.last_step().landed));
    if (trail_.size() > kTrailLength) trail_.pop_front();
  }

  bool is_finished() const override { return run_.is_finished(); }
  bool has_diverged() const override { return run_.has_diverged(); }
  int latest_phase() const override { return latest_phase_; }
  // By then most learners have a route to show.
  bool has_reached_highlight() const override { return progress() >= 0.5; }
  std::optional<double> progress() const override {
    const Phase& phase = run_.phase();
    const double share = phase.steps > 0
                             ? 1.0 * run_.steps_in_phase() / phase.steps
                             : static_cast<double>(run_.log().back().trials.size()) / phase.trials;
    return is_finished() ? 1
                         : (static_cast<double>(run_.phase_number()) + share) /
                               static_cast<double>(setup_.task->phases.size());
  }
  // A short trial can be followed by eye, and a lost one is hurried.
  double pace() const override { return 8 + std::max(0, run_.trial().steps - 12) * 3.0; }

  std::string status() const override {
    if (!run_.learner().failure().empty()) return run_.learner().failure();
    if (has_diverged()) return "Diverged: α is too large";
    const Phase& phase = run_.phase();
    const std::vector<TrialLog>& trials = run_.log().back().trials;
    const std::string place =
        phase.steps > 0
            ? concat({"step ", std::to_string(run_.steps_in_phase()), " of ", std::to_string(phase.steps)})
            : concat({"trial ", std::to_string(trials.size() + (is_finished() ? 0 : 1)), " of ",
                      std::to_string(phase.trials)});
    const double earned = trials.empty() ? 0 : std::round(100 * trials.back().earned) / 100;
    return concat({capitalised(phase.name), ", ", place,
                   trials.empty() ? ""
                                  : concat({" · the last earned ", earned < 0 ? "−" : "",
                                            exact_text(std::abs(earned))})});
  }

  Panel world(const LiveView& view) const override {
    std::vector<double> values;
    for (const int square : open_squares()) {
      const MoveValues best = view.map == kBestValues ? best_values()[square] : MoveValues{};
      values.push_back(view.map == kBestValues ? *std::max_element(best.begin(), best.end())
                       : has_diverged()        ? 0
                                               : run_.learner().value(square));
    }
    return task_value_panel(run_.floor(), values, view.map == kBestValues ? "Best value" : "Learned value");
  }

  void add_marks(Panel& world, const LiveView& view) const override {
    if (view.overlays.front()) world.layers.emplace_back(arrows(view.map == kBestValues));
    add_tiles(world, run_.floor());
    if (script_.traits.hides_star) hide_star(world);
    if (!script_.paths.empty()) add_user_paths(world, script_, run_.learner().user_report(true), maze());
    add_agent(world, {trail_.begin(), trail_.end()}, view.stride);
  }

  const Floor* floor() const override { return &floors_[cell_mazes_.of_phase[run_.phase_number()]]; }
  std::shared_ptr<const CellSet> cells() const override {
    return galleries_[cell_mazes_.of_phase[run_.phase_number()]];
  }

  Figure detail(int index) const override {
    const Square here = maze().square_at(run_.square());
    if (index > 0) return user_map_figure(script_, index - 1, run_.learner().user_report(true), maze(), here);
    Figure figure = inner_work_figure(setup_.rule.kind, maze(), run_.learner().inner_work(run_.square()),
                                      arrows(false), here);
    Panel tiles;
    add_tiles(tiles, run_.floor());
    for (Layer& layer : tiles.layers) {
      if (auto* dots = std::get_if<Dots>(&layer))
        dots->style.label.clear();  // the world beside it has the legend
    }
    std::erase_if(tiles.layers, [](const Layer& layer) { return std::holds_alternative<Lines>(layer); });
    std::vector<Layer>& layers = figure.panels.front().layers;
    layers.insert(layers.end() - 1, tiles.layers.begin(), tiles.layers.end());
    return figure;
  }

 private:
  const GridMaze& maze() const { return run_.floor().maze; }
  Point centre(int square) const { return centre_of(maze().square_at(square)); }

  std::vector<int> open_squares() const {
    std::vector<int> squares;
    for (int square = 0; square < maze().area(); ++square) {
      if (maze().is_open(maze().square_at(square))) squares.push_back(square);
    }
    return squares;
  }

  // They are all 0 where they have no limit.
  const std::vector<MoveValues>& best_values() const {
    if (std::exchange(solved_, &run_.floor()) != &run_.floor())
      best_ = best_move_values(run_.floor(), setup_.rates.discount);
    best_.resize(maze().area());
    return best_;
  }

  Lines arrows(bool are_best) const {
    std::vector<MoveValues> policy;
    for (const int square : open_squares())
      policy.push_back(are_best
                           ? move_chances(best_values()[square], {true, true, true, true}, {.epsilon = 0})
                           : run_.chances_at(square));
    return policy_arrows(maze(), policy);
  }

  ScriptOutline script_;
  CellMazes cell_mazes_;
  std::vector<std::shared_ptr<const Basis>> cells_;
  TaskSetup setup_;
  TaskRun run_;
  std::deque<Point> trail_;
  std::vector<Floor> floors_;
  std::vector<std::shared_ptr<const CellSet>> galleries_;
  int latest_phase_ = 0;
  mutable const TaskFloor* solved_ = nullptr;
  mutable std::vector<MoveValues> best_;
};

}  // namespace

std::optional<Lab> TaskStudy::lab() const {
  Lab lab{.heading = "One agent, learning",
          .world_name = "The task's tiles, with the agent over its value map",
          .sample = counted(options_.runs, "agent") + (learners_.size() > 1 ? " per curve" : ""),
          .first_watched = learners_.front().name,
          .chooser = "Learner shown",
          .maps = {{"Learned", "The value that the agent has learned for each square"},
                   {"Best", "The value under the best policy"}},
          .overlays = {{"Policy", "Arrows show where the agent tends to go"}},
          .details = {{"Inner work", "What the learner has in mind"}},
          .plots = task_plots(task()),
          .typical = {ScoreSheet::kAllSteps, std::min(options_.runs, 9), "their steps"}};
  for (const LabControl& tab : user_map_tabs(script_)) lab.details.push_back(tab);
  for (const ComparedLearner& learner : learners_) {
    lab.conditions.emplace_back(learner.name, learner.style);
    if (learner.type.uses_cells) lab.gallery = static_cast<int>(lab.details.size());
  }
  if (lab.gallery) lab.details.push_back({"Its cells"});
  add_user_plots(lab, script_);
  return lab;
}

std::unique_ptr<LiveRun> TaskStudy::live_run(const LiveStart& start) const {
  return std::make_unique<LiveTask>(*this, start);
}

}  // namespace wayfield::tasks
