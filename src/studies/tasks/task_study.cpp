#include "studies/tasks/task_study.hpp"

#include <algorithm>

#include "base/input_error.hpp"
#include "import/schemas/own_trials.hpp"
#include "maze_experiments/learner_options.hpp"
#include "maze_experiments/user_results.hpp"
#include "studies/tasks/policies.hpp"

namespace wayfield::tasks {
namespace {

constexpr const char* kOwnTrialsName = "own_trials";

}  // namespace

void TaskOptions::declare(Binder& bind) {
  bind(task, "task", "Task", "A world, its rewards and its phases: a built-in task, a maze, or your own.",
       {.default_text = "cliff", .is_prominent = true, .role = Role::task, .flag_value = "FILE"});
  bind.choice(
      learners, "learner", "Learners to compare",
      "td and the actor-critic learn from each kind of cell, script is your own, and the others keep tables.",
      learner_choices(),
      {.default_text = "sarsa,q-learning", .is_list = true, .is_prominent = true, .role = Role::learners});
  bind(setup.rates.learning_rate, "alpha", "Learning rate α",
       "How far each prediction error moves what is learned.", {.default_text = "0.5", .is_prominent = true});
  bind(setup.rates.discount, "gamma", "Discount γ",
       "The share of a reward that is left after each step of delay.",
       {.default_text = "1", .is_prominent = true});
  bind(setup.rule.policy.epsilon, "epsilon", "Random moves ε",
       "That share of moves is random and the rest are the best, with ties broken at random. softmax uses β "
       "instead.",
       {.default_text = "0.1", .words = {{"softmax", "Softmax"}}, .is_prominent = true});
  bind.runs(runs, 100, "Independent learners averaged in each condition.");
  bind.seed(setup.seed);
  bind(setup.rule.policy.inverse_temperature, "beta", "Inverse temperature β",
       "How strongly the move of highest value is preferred.",
       {.default_text = "5", .high = 1000, .needs = {"epsilon", "softmax"}});
  bind.choice(setup.rule.bumps, "shut_moves", "Moves into walls",
              "Whether they can be tried, as in the textbook, or are left out of the choice.",
              {{true, "tried", "Tried and counted"}, {false, "hidden", "Not offered"}});
  bind(setup.rule.planning_steps, "planning_steps", "Replayed steps",
       "How many the Dyna learners and prioritised sweeping replay after each real one.",
       {.default_text = "5", .high = 1000, .cost = Cost::partial});
  bind(setup.rule.bonus, "bonus", "Bonus κ",
       "In replay, Dyna-Q+ adds κ√τ to the reward of a move that it has not made for τ steps.",
       {.default_text = "0.001", .needs = {"learner", "dyna-q-plus"}});
  bind(setup.rule.table_trace_decay, "table_lambda", "Tables' trace decay",
       "λ for SARSA, Q-learning and the successor learner.", {.default_text = "0"});
  bind(setup.rates.trace_decay, "lambda", "Trace decay λ", "λ for td, the actor-critic and a script.",
       {.default_text = "0"});
  bind(setup.rule.actor_rate, "actor_rate", "Actor's rate",
       "How far each prediction error moves the actor-critic's preferences.",
       {.default_text = "0.1", .high = 100, .needs = {"learner", "actor-critic"}});
  bind.choice(kinds, "basis", "Their cells",
              "The cells of td, of the actor-critic, and of a script that uses features.",
              basis_choices_with_users(), {.default_text = "tabular", .is_list = true, .role = Role::codes});
  declare_field_scale(bind, cells.field_scale);
  user_model.declare(bind);
  bind(own_trials, kOwnTrialsName, "Your own trials",
       "A table of the trials of your own agent, with the columns run, return and steps. It is drawn beside "
       "the learners'.",
       {.default_text = "none", .words = {{"none", "None"}}, .schema = Schema::trials, .flag_value = "FILE"});
}

TaskStudy::TaskStudy(TaskOptions options)
    : ScoredStudy(options.task.task, options.runs, options.kinds.size() > 1), options_(std::move(options)) {
  task().check_has_squares();
  std::vector<ComparedLearner> bases;
  for (const Choice<BasisKind>& kind : options_.kinds)
    bases.emplace_back(ComparedLearner{{}, options_.cells, std::string(kind.name), "", kind.style()})
        .basis.kind = kind.value;
  const UserModel own(options_.user_model, options_.setup.seed, options_.cells.field_scale);
  script_ = own.outline();
  learners_ = own.compared(options_.learners, bases);
  own.check_task(learners_, task());
  notes_ = own.notes(learners_, task().whole_floor());
  check_size();
  if (options_.own_trials.name != "none") naming_file(options_.own_trials.name, [&] { take_own_trials(); });
}

void TaskStudy::take_own_trials() {
  const OwnTrials own = read_own_trials(attachment_of(options_.own_trials, kOwnTrialsName).files.front());
  for (const std::vector<OwnTrial>& run : own.runs)
    own_outcome_.add({sheet_.measures_of(run, own.has_endings)});
  own_learner_ = {.basis_name = "own",
                  .style = {"Your own trials", Ink::text},
                  .learner_name = "own",
                  .learner_label = "Your own trials"};
  notes_.push_back({own.description});
}

std::vector<Condition> TaskStudy::conditions() const {
  std::vector<Condition> all;
  for (const ComparedLearner& learner : learners_) {
    const double steps_a_batch = learner.user_learner ? 3e4 : learner.type.uses_cells ? 2e5 : 1e6;
    all.push_back(
        {options_.runs, static_cast<int>(std::clamp(steps_a_batch / task().expected_steps(), 1.0, 64.0))});
  }
  all.emplace_back();
  return all;
}

std::vector<Scored> TaskStudy::scored(std::span<const Outcome> outcomes) const {
  std::vector<Scored> all = ScoredStudy::scored(outcomes);
  if (own_outcome_.runs > 0) all.push_back({&own_learner_, &own_outcome_, true});
  return all;
}

Packet TaskStudy::scene(int condition, int /*run*/) const {
  PacketWriter packet;
  for (const std::shared_ptr<const Basis>& basis : cells_of(condition)) basis->write(packet);
  return packet.take();
}

TaskSetup TaskStudy::setup_of(int condition, std::span<const std::shared_ptr<const Basis>> cells) const {
  TaskSetup setup = options_.setup;
  setup.task = options_.task.task;
  setup.rule.kind = learners_[condition].type.kind;
  setup.rule.user_learner = learners_[condition].user_learner;
  setup.rule.is_in_task = true;
  setup.cells_can_change = cells.size() > 1;
  const CellMazes made_for = cell_mazes(condition);
  std::map<int, std::shared_ptr<const LearnerWorld>> worlds;  // of each phase as it is written
  for (const Phase& phase : task().phases) {
    const size_t place = made_for.of_phase[setup.worlds.size()];
    std::shared_ptr<const LearnerWorld>& world = worlds[phase.written];
    if (!world)
      world =
          std::make_shared<LearnerWorld>(task().first_floor(phase).maze, cells[place], made_for.mazes[place]);
    setup.worlds.push_back(world);
  }
  return setup;
}

RunRecord TaskStudy::record_of(const TaskSetup& setup, uint64_t number) const {
  TaskRun run(setup, number);
  run.finish();
  RunRecord record{sheet_.measures_of(run.log(), run.has_diverged())};
  const LearnerWorld& world = run.learner().world();
  for (int square = 0; square < world.maze.area(); ++square) {
    if (!world.maze.is_open(world.maze.square_at(square))) continue;
    const MoveValues best =
        move_chances(run.has_diverged() ? MoveValues{} : run.learner().preferences(square),
                     offered_moves(setup.rule, world, square), {.epsilon = 0});
    record.series.push_back(run.has_diverged() ? 0 : run.learner().value(square));
    record.series.insert(record.series.end(), best.begin(), best.end());
  }
  if (number == 0) record.detail = {0};  // which asks for the script's maps
  add_user_report(record, script_, run.learner().user_report(number == 0));
  return record;
}

std::vector<RunRecord> TaskStudy::run(const Batch& batch) const {
  if (batch.condition == std::ssize(learners_))
    return {BestPolicy::record(task(), options_.setup.rates.discount)};
  const TaskSetup setup = setup_of(batch.condition, cells_of(batch.condition));
  std::vector<RunRecord> records;
  for (int i = 0; i < batch.count; ++i) records.push_back(record_of(setup, batch.first_run + i));
  return records;
}

}  // namespace wayfield::tasks
