// The lab of maze-learning: one agent over its value map, with the cells that it learns from.
#include <algorithm>
#include <deque>

#include "figure/axis.hpp"
#include "figure/maze_panel.hpp"
#include "maze_experiments/learning_curves.hpp"
#include "maze_experiments/user_results.hpp"

namespace wayfield {
namespace {

enum ValueMap { kLearnedMap, kTrueMap, kErrorMap };
enum Overlay { kPolicy };
constexpr int kFirstUserDetail = 2;  // after the inner work and the cells

class LiveAgent final : public LiveRun {
 public:
  LiveAgent(const LearningCurves& study, const LiveStart& start)
      : is_geodesic_(study.basis_of(start.condition).basis.kind.is_geodesic),
        has_rate_(start.setting),
        script_(study.script()) {
    PacketReader scene(start.scene);
    std::vector<std::shared_ptr<const Basis>> bases;
    for (const GridMaze* maze : study.mazes_of(start.condition)) {
      const auto basis = std::make_shared<Basis>();
      basis->read(scene);
      bases.push_back(basis);
      floors_.emplace_back(Floor{*maze}).read_embedding(scene);
      galleries_.push_back(basis_gallery(*maze, study.basis_of(start.condition).basis, basis));
    }
    definition_ = study.agent(start.condition, start.setting.value_or(0), bases);
    definition_.rule.is_watched = true;
    agent_ = make_agent(definition_, start.run);
    trail_ = {place()};
  }

  void step() override {
    if (is_replaying()) {
      ++replays_shown_;
      return;
    }
    was_rewarded_ = was_rewarded_ || task().goal_distances[run().state] == 0;
    agent_->advance();
    take_replays();
    if (is_finished()) return;
    if (run().steps == 0) trail_.clear();
    trail_.push_back(place());
    if (trail_.size() > kTrailLength) trail_.pop_front();
  }

  bool is_finished() const override { return run().finished; }
  bool has_diverged() const override { return run().diverged; }
  bool is_after_change() const override { return run().changed; }
  bool has_reached_highlight() const override { return was_rewarded_; }
  std::optional<double> progress() const override {
    return is_finished() ? 1 : static_cast<double>(run().trial_steps.size()) / definition_.trials;
  }
  // A short trial can be followed by eye and a lost one is hurried, most of all before anything is learned.
  double pace() const override {
    if (is_replaying()) return std::max(6.0, static_cast<double>(replays_.size()) / 4);
    const bool shows_inner_work = !learner_types()[static_cast<size_t>(definition_.rule.kind)].uses_cells;
    if (shows_inner_work && task().goal_distances.size() < 100) return 7.0 + run().steps;
    return was_rewarded_ ? 24 + 2.5 * run().steps : 4000;
  }

  std::string status() const override {
    if (!has_rate_) return "Searching for the best learning rate…";
    if (definition_.rule.user_learner && !agent_->learner()->failure().empty())
      return agent_->learner()->failure();
    if (has_diverged())
      return concat({"Diverged: α = ", exact_text(definition_.learning_rate), " is too large"});
    const std::vector<int>& trials = run().trial_steps;
    const std::string last = !replays_.empty() ? (run().steps == 0 ? " · replay before the run"
                                                  : is_at_goal()   ? " · replay at the goal"
                                                                   : " · replay")
                             : trials.empty() || script_.traits.hides_steps ? ""
                             : trials.back() == definition_.step_limit
                                 ? " · it gave up on the last"
                                 : " · the last took " + counted(trials.back(), "step");
    return concat({"Trial ", std::to_string(trials.size() + (is_finished() ? 0 : 1)), " of ",
                   std::to_string(definition_.trials), last});
  }

  Panel world(const LiveView& view) const override {
    const GridMaze& maze = floor()->maze;
    std::vector<double> values = agent_->values();
    // Where no path leads there is no distance, and the embedding puts such squares anywhere.
    for (size_t state = 0; state < values.size() && is_geodesic_; ++state) {
      if (task().goal_distances[state] == kUnreachable) values[state] = kNoValue;
    }
    if (view.map == kLearnedMap)
      return maze_panel(maze, values,
                        definition_.rule.user_learner ? scale_of_any_sign("Learned value", values)
                                                      : scale_spanning("Learned value", values));
    const std::vector<double> truth = task().true_values(definition_.discount);
    if (view.map == kTrueMap) return maze_panel(maze, truth, scale_spanning("True value", truth));
    for (size_t state = 0; state < values.size(); ++state) values[state] -= truth[state];
    return maze_panel(maze, values, scale_spanning("Learned − true", values, true));
  }

  void add_marks(Panel& world, const LiveView& view) const override {
    if (!script_.traits.hides_star) add_goals(world, floor()->maze);
    if (is_geodesic_ || view.is_unfolded) add_folds(world, task().graph.centres(), floor()->folded);
    if (view.overlays[kPolicy])
      world.layers.emplace_back(
          policy_arrows(floor()->maze, view.map == kTrueMap ? best_policy() : agent_->policy()));
    if (!script_.paths.empty()) add_user_paths(world, script_, user_report(), floor()->maze);
    if (definition_.rule.user_learner && script_.traits.shows_replays)
      add_replay_arrows(world, floor()->maze, std::span(replays_).first(replays_shown_), 1, "Replayed step");
    if (has_rate_) add_agent(world, {trail_.begin(), trail_.end()}, replays_shown_ > 0 ? 1 : view.stride);
  }

  const Floor* floor() const override { return is_after_change() ? &floors_.back() : &floors_.front(); }
  std::shared_ptr<const CellSet> cells() const override {
    return is_after_change() ? galleries_.back() : galleries_.front();
  }

  Figure detail(int index) const override {
    if (index >= kFirstUserDetail)
      return user_map_figure(script_, index - kFirstUserDetail, user_report(), floor()->maze,
                             task().graph.square(run().state));
    return inner_work_figure(definition_.rule.kind, floor()->maze, agent_->inner_work(),
                             policy_arrows(floor()->maze, agent_->policy()),
                             task().graph.square(run().state));
  }

  void add_to_plot(Panel& plot) const override {
    if (script_.traits.hides_steps) return;
    Dots own{{"The agent shown", Ink::agent, 2, 0, 0.55}, {}, Shape::disc, 2};
    for (const int steps : run().trial_steps)
      own.points.push_back(
          {static_cast<double>(own.points.size() + 1), std::min<double>(steps, plot.y.high)});
    plot.layers.emplace_back(own);
  }

 private:
  const RunState& run() const { return agent_->run(); }
  const NavigationTask& task() const {
    return *(definition_.change && is_after_change() ? definition_.change->surroundings
                                                     : definition_.surroundings)
                .task;
  }

  Point place() const { return centre_of(task().graph.square(run().state)); }
  bool is_at_goal() const { return task().goal_distances[run().state] == 0; }
  UserReport user_report() const {
    return definition_.rule.user_learner ? agent_->learner()->user_report(true) : UserReport{};
  }

  // The agent waits while a script's replayed steps are shown, one at a time.
  bool is_replaying() const { return replays_shown_ < replays_.size(); }
  void take_replays() {
    replays_.clear();
    replays_shown_ = 0;
    if (!definition_.rule.user_learner || is_finished()) return;
    for (const int step : agent_->learner()->take_replays()) replays_.emplace_back(step / 4, step % 4);
    was_rewarded_ = was_rewarded_ || (is_at_goal() && !replays_.empty());
  }

  std::vector<MoveValues> best_policy() const {
    const std::vector<double> values = task().true_values(definition_.discount);
    std::vector<MoveValues> policy;
    for (int state = 0; state < task().graph.size(); ++state)
      policy.push_back(move_probabilities(task().graph, values, state, definition_.inverse_temperature));
    return policy;
  }

  bool is_geodesic_;
  bool has_rate_;
  ScriptOutline script_;
  std::vector<std::pair<int, int>> replays_;  // since the last move
  size_t replays_shown_ = 0;
  std::vector<Floor> floors_;  // before any change, and after it
  std::vector<std::shared_ptr<const CellSet>> galleries_;
  AgentDefinition definition_;
  std::unique_ptr<Agent> agent_;
  std::deque<Point> trail_;
  bool was_rewarded_ = false;
};

}  // namespace

std::optional<Lab> LearningCurves::lab() const {
  if (!options_.can_be_watched) return {};
  Lab lab{.heading = "One agent, learning",
          .world_name = "The maze, with the agent over its value map",
          .sample = counted(options_.runs, "agent") + (bases_.size() > 1 ? " per curve" : ""),
          .first_watched = "geodesic-place",
          .chooser = "Cells of the agent shown",
          .maps = {{"Learned", "The value that the agent has learned for each square"},
                   {"True", "The value under the best policy"},
                   {"Error", "Learned minus true value"}},
          .overlays = {{"Policy", "Arrows show where the agent tends to go"}},
          .unfolding = kUnfoldedByPath,
          .details = {{"Its cells"}},
          .gallery = 0,
          .plots = {{"learning-curves", {"Curves"}, "Means with 95% bands"}},
          .while_searching = "Pale: still searching for α",
          .typical = {kMeanSteps, std::min(options_.runs, 9), "mean steps"}};
  for (const ComparedLearner& compared : bases_) lab.conditions.emplace_back(compared.name, compared.style);
  for (const ComparedLearner& compared : bases_) {
    if (!compared.user_learner && !compared.basis.user_cells) continue;
    lab.first_watched = compared.name;
    break;
  }
  if (has_rivals()) {
    lab.chooser = "Learner shown";
    lab.details.insert(lab.details.begin(), {"Inner work", "What the learner has in mind"});
    lab.gallery = 1;
    for (const LabControl& tab : user_map_tabs(script_)) lab.details.push_back(tab);
  }
  if (!options_.alpha)
    lab.plots.push_back(
        {"learning-rates", {"α search", "How each learning rate did"}, "The lowest point is used"});
  add_user_plots(lab, script_);
  return lab;
}

Packet LearningCurves::scene(int condition, int /*run*/) const {
  PacketWriter packet;
  const std::vector<const GridMaze*> mazes = mazes_of(condition);
  if (options_.keeps_weights)
    check_same_cells(*shared_basis(*mazes.front(), basis_of(condition).basis),
                     *shared_basis(*mazes.back(), basis_of(condition).basis));
  for (const GridMaze* maze : mazes) {
    shared_basis(*maze, basis_of(condition).basis)->write(packet);
    Floor::write_embedding(*maze, packet);
  }
  return packet.take();
}

std::unique_ptr<LiveRun> LearningCurves::live_run(const LiveStart& start) const {
  return std::make_unique<LiveAgent>(*this, start);
}

}  // namespace wayfield
