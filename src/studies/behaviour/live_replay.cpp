#include <algorithm>

#include "figure/axis.hpp"
#include "figure/task_panel.hpp"
#include "maze_experiments/user_results.hpp"
#include "studies/behaviour/fit_setup.hpp"

namespace wayfield::behaviour {
namespace {

enum ReplayMap { kValueMap, kVisitMap };
enum ReplayDetail { kChoiceDetail, kInnerDetail, kFirstUserMap };

// The rows of the world's cells at the open squares of its own maze.
std::shared_ptr<const Basis> cells_on_floor(const LearnerWorld& world) {
  const Basis& all = *world.basis;
  const StateGraph graph(world.maze);
  if (all.is_table()) return std::make_shared<Basis>(Basis{graph.size(), graph.size()});
  Basis shown{graph.size(), all.cells, FloatMatrix(graph.size(), all.features.columns())};
  for (int state = 0; state < graph.size(); ++state) {
    const int row = world.rows[world.maze.index_of(graph.square(state))];
    std::copy_n(all.features[row], all.features.columns(), shown.features[state]);
    shown.row_lengths.push_back(all.row_lengths[row]);
  }
  return std::make_shared<Basis>(std::move(shown));
}

BehaviourModel watched(BehaviourModel model) {
  model.rule.is_watched = true;
  return model;
}

class LiveReplay final : public LiveRun {
 public:
  LiveReplay(FitSetup setup, const LiveStart& start)
      : setup_(std::move(setup)),
        model_(setup_.model_at(start.condition, PacketReader(start.scene).get<FittedNumbers>())),
        subject_(setup_.subject(start.condition, start.run)),
        worlds_(watched(setup_.model_of(model_)), setup_.layouts(), subject_) {
    PacketReader scene(start.scene);
    numbers_ = scene.get<FittedNumbers>();
    for (const NamedLayout& layout : setup_.layouts())
      floors_.emplace_back(Floor{layout.maze}).read_embedding(scene);
    learner_ = worlds_.learner(rates_in(numbers_));
    std::erase_if(subject_.trials, [](const RecordedTrial& trial) { return trial.moves.empty(); });
    if (subject_.trials.empty()) subject_.trials.push_back({.moves = {RecordedMove{}}});
    enter_trial();
  }

  void step() override {
    learn_after_choice(*learner_, layout(), trial(), move_);
    if (move_ + 1 < trial().moves.size()) {
      ++move_;
      return face_choice();
    }
    is_finished_ = trial_ + 1 == subject_.trials.size();
    if (is_finished_) return;
    ++trial_;
    enter_trial();
  }

  bool is_finished() const override { return is_finished_ || has_diverged(); }
  bool has_diverged() const override { return learner_->has_diverged(); }
  std::optional<double> progress() const override {
    return is_finished() ? 1 : static_cast<double>(trial_) / static_cast<double>(subject_.trials.size());
  }
  double pace() const override { return 2.5; }

  std::string status() const override {
    if (!learner_->failure().empty()) return learner_->failure();
    if (has_diverged()) return "Diverged: α is too large";
    return concat({"Subject ", subject_.name, layout().floor ? " · " : " · layout ", layout().name,
                   " · trial ", trial().name, " · move ", std::to_string(move_ + 1)});
  }

  Panel world(const LiveView& view) const override {
    std::vector<double> values;
    for (int square = 0; square < maze().area(); ++square) {
      if (maze().is_open(maze().square_at(square)))
        values.push_back(view.map == kValueMap ? learner_->value(square) : visits_[square]);
    }
    const char* label = view.map == kValueMap ? "The model's value" : "Visits in this layout";
    return maze_panel(maze(), values,
                      (layout().floor ? scale_of_any_sign(label, values) : scale_spanning(label, values)));
  }

  void add_marks(Panel& world, const LiveView& /*view*/) const override {
    layout().floor ? add_tiles(world, *layout().floor) : add_goals(world, maze());
    const Point here = centre_of(maze().square_at(choice_.made.square));
    Lines path{{"", Ink::agent, 2.4, 0, 0.55}};
    for (const RecordedMove& made : std::span(trial().moves).first(move_))
      path.segments.push_back(
          {centre_of(maze().square_at(made.square)),
           centre_of(maze().square_at(made.outcome ? made.outcome->landed
                                                   : world_->moves[made.square][made.move]))});
    world.layers.emplace_back(path);
    const MoveValues chances = choice_chances(choice_, weights_in(numbers_));
    for (size_t move = 0; move < chances.size(); ++move) {
      if (!choice_.is_open[move]) continue;
      const Point next = centre_of(maze().square_at(world_->moves[choice_.made.square][move]));
      world.layers.insert(
          world.layers.end(),
          {Dots{{.ink = Ink::surface}, {next}, Shape::disc, 0.05 + 0.42 * std::sqrt(chances[move])},
           Dots{{"Its area is the model's chance of that move", Ink::text},
                {next},
                Shape::disc,
                0.42 * std::sqrt(chances[move]) + 0.005}});
    }
    world.layers.insert(world.layers.end(), {Dots{{.ink = Ink::surface}, {here}, Shape::disc, 0.38},
                                             Dots{{"Subject", Ink::agent}, {here}, Shape::disc, 0.3}});
  }

  const Floor* floor() const override { return &floors_[trial().layout]; }
  std::shared_ptr<const CellSet> cells() const override {
    if (!gallery_) gallery_ = basis_gallery(maze(), model_.basis, cells_on_floor(*world_));
    return gallery_;
  }

  Figure detail(int index) const override {
    if (index == kChoiceDetail) return choice_figure();
    if (index >= kFirstUserMap)
      return user_map_figure(setup_.script, index - kFirstUserMap, learner_->user_report(true), maze(),
                             maze().square_at(choice_.made.square));
    std::vector<MoveValues> policy;
    for (int square = 0; square < maze().area(); ++square) {
      if (maze().is_open(maze().square_at(square)))
        policy.push_back(
            move_chances(learner_->preferences(square), open_moves(*world_, square), {numbers_[kFitBeta]}));
    }
    return inner_work_figure(model_.type.kind, maze(), learner_->inner_work(choice_.made.square),
                             policy_arrows(maze(), policy), maze().square_at(choice_.made.square));
  }

 private:
  const RecordedTrial& trial() const { return subject_.trials[trial_]; }
  const NamedLayout& layout() const { return setup_.layouts()[trial().layout]; }
  const GridMaze& maze() const { return world_->maze; }

  void enter_trial() {
    if (trial_ == 0 || subject_.trials[trial_ - 1].layout != trial().layout)
      visits_.assign(setup_.layouts().front().maze.area(), 0);
    move_ = 0;
    face_choice();
  }

  void face_choice() {
    const RecordedMove made = trial().moves[move_];
    if (const SharedWorld before = std::exchange(world_, worlds_.next(trial().layout, made.square));
        before != world_)
      gallery_.reset();
    learner_->enter(*world_);
    if (made.before < 0) learner_->begin_trial(made.square);
    choice_ = choice_before(*learner_, made, setup_.model_of(model_).rule.bumps);
    ++visits_[made.square];
  }

  Figure choice_figure() const {
    const MoveValues chances = choice_chances(choice_, weights_in(numbers_));
    std::array bars{Bars{{"The move made", Ink::agent}}, Bars{{"Other moves", Ink::muted}}};
    for (int move = 0; move < 4; ++move)
      bars[move == choice_.made.move ? 0 : 1].bars.push_back({1.0 * move, 0.7, 100 * chances[move]});
    return {
        "choice",
        "The next move",
        concat({"The model gave the subject's move ", fixed_text(100 * chances[choice_.made.move], 0),
                "%, where chance gives ",
                fixed_text(100.0 / static_cast<double>(std::max<ptrdiff_t>(
                                       1, std::count(choice_.is_open.begin(), choice_.is_open.end(), true))),
                           0),
                "%."}),
        1,
        {{.x = {"", -0.6, 3.6, false, {"North", "East", "South", "West"}},
          .y = {"The model's chance (%)", 0, 100},
          .layers = {bars[0], bars[1]}}}};
  }

  FitSetup setup_;
  ComparedLearner model_;
  RecordedSubject subject_;
  TrialWorlds worlds_;
  FittedNumbers numbers_{};
  std::vector<Floor> floors_;  // of each layout
  SharedWorld world_;
  std::unique_ptr<MazeLearner> learner_;
  mutable std::shared_ptr<const CellSet> gallery_;
  size_t trial_ = 0;
  size_t move_ = 0;
  ObservedChoice choice_;
  std::vector<double> visits_;
  bool is_finished_ = false;
};

}  // namespace

Lab replay_lab(const FitSetup& setup) {
  const bool is_recorded = setup.recorded() != nullptr && !setup.options.checks_recovery;
  Lab lab{.heading = "One subject, replayed",
          .animal = "subject",
          .world_name = "The maze, with the subject's path over the model's values",
          .sample = counted(setup.subjects(), is_recorded ? "subject" : "simulated subject") +
                    (setup.options.checks_recovery ? " of each model" : ""),
          .first_by_greatest = setup.options.checks_recovery ? std::nullopt : std::optional<int>(kHeldOut),
          .chooser = "Model shown",
          .maps = {{"Value", "The value that the fitted model gives each square"},
                   {"Visits", "How often the subject has been on each square of this layout"}},
          .unfolding = kUnfoldedByPath,
          .details = {{"Choice", "The model's chance of each move"},
                      {"Inner work", "What the model has in mind"}},
          .typical = {kHeldOut, 1, "held-out likelihood"},
          .scene_depends_on_run = true};
  for (const ComparedLearner& model : setup.models) lab.conditions.emplace_back(model.name, model.style);
  for (const LabControl& tab : user_map_tabs(setup.script)) lab.details.push_back(tab);
  if (std::any_of(setup.models.begin(), setup.models.end(),
                  [](const ComparedLearner& model) { return model.type.uses_cells; })) {
    lab.gallery = static_cast<int>(lab.details.size());
    lab.details.push_back({"Its cells"});
  }
  return lab;
}

Packet replay_scene(const FitSetup& setup, int condition, int run) {
  const RecordedSubject subject = setup.subject(condition, run);
  PacketWriter scene;
  scene.put(setup.fit(condition, subject, false).numbers);
  for (const NamedLayout& layout : setup.layouts()) Floor::write_embedding(layout.maze, scene);
  return scene.take();
}

std::unique_ptr<LiveRun> live_replay(const FitSetup& setup, const LiveStart& start) {
  return std::make_unique<LiveReplay>(setup, start);
}

}  // namespace wayfield::behaviour
