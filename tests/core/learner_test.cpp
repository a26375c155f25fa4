#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "formats/maze_spec.hpp"
#include "learning/td_agent.hpp"
#include "numeric/random.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

TaskAndBasis surroundings_of(const GridMaze& maze, std::string_view basis) {
  return {std::make_shared<NavigationTask>(maze), shared_basis(maze, {basis_kinds()[basis_index(basis)]})};
}

AgentDefinition definition_of(std::string_view maze, std::string_view basis, double alpha, int trials) {
  AgentDefinition definition{
      .surroundings = surroundings_of(read_maze_spec(maze), basis), .learning_rate = alpha, .trials = trials};
  definition.discount = definition.surroundings.task->scaled_discount();
  return definition;
}

// Equations 2 and 3 as printed: weights and traces in double precision, and the C library's exp.
class PlainLearner {
 public:
  explicit PlainLearner(const AgentDefinition& definition)
      : definition_(definition),
        basis_(definition.surroundings.basis.get()),
        weights_(basis_->is_table() ? basis_->states : basis_->features.columns()),
        trace_(weights_.size()) {}

  void use(const Basis& basis) { basis_ = &basis; }
  void clear_trace() { std::fill(trace_.begin(), trace_.end(), 0); }

  double value(int state) const {
    double total = 0;
    for (size_t i = 0; i < weights_.size(); ++i) total += weights_[i] * feature(state, i);
    return total;
  }

  void learn(int state, double target) {
    const double error = target - value(state);
    for (size_t i = 0; i < weights_.size(); ++i) {
      trace_[i] = definition_.discount * definition_.trace_decay * trace_[i] + feature(state, i);
      weights_[i] += definition_.learning_rate * error * trace_[i];
    }
  }

  // The span of [0, 1) in which the softmax picks the move to `next`.
  std::pair<double, double> span_of(const std::array<int, 4>& moves, int state, int next) const {
    double total = 0;
    std::pair<double, double> span{0, 0};
    for (const int move : moves) {
      if (move == state) continue;
      const double weight = std::exp(definition_.inverse_temperature * (value(move) - value(state)));
      if (move == next) span = {total, total + weight};
      total += weight;
    }
    return {span.first / total, span.second / total};
  }

 private:
  double feature(int state, size_t i) const {
    if (basis_->is_table()) return static_cast<size_t>(state) == i ? 1 : 0;
    return basis_->features[state][i];
  }

  const AgentDefinition& definition_;
  const Basis* basis_;
  std::vector<double> weights_;
  std::vector<double> trace_;
};

void expect_same_values(const Agent& agent, const PlainLearner& plain) {
  const std::vector<double> values = agent.values();
  for (int state = 0; state < static_cast<int>(values.size()); ++state)
    ASSERT_NEAR(values[state], plain.value(state), 2e-5);
}

// Both draw the same random numbers. Every start and move of the fast agent must be the plain one's, unless
// the number drawn lies within rounding of a boundary, and the values must agree after every trial.
void expect_step_for_step(const AgentDefinition& definition) {
  constexpr double kRounding = 1e-4;
  const std::unique_ptr<Agent> agent = make_agent(definition, 3);
  const RunState& run = agent->run();
  PlainLearner plain(definition);
  Random starts(definition.seed, 3, Purpose::starts);
  Random actions(definition.seed, 3, Purpose::actions);
  const NavigationTask* task = definition.surroundings.task.get();
  int rewards = 0;
  for (int trial = 0; trial < definition.trials; ++trial) {
    if (definition.change && definition.change->after_trials == trial) {
      task = definition.change->surroundings.task.get();
      plain.use(*definition.change->surroundings.basis);
    }
    expect_same_values(*agent, plain);
    plain.clear_trace();
    int state = task->starts[starts.below(static_cast<int>(task->starts.size()))];
    int steps = 0;
    for (; task->goal_distances[state] != 0 && steps < definition.step_limit; ++steps) {
      ASSERT_EQ(run.state, state);
      const double drawn = actions.uniform_float();
      const std::array<int, 4>& moves = task->graph.moves(state);
      agent->advance();
      const auto is_drawn = [&](int move, double slack) {
        const auto [from, to] = plain.span_of(moves, state, move);
        return move != state && drawn >= from - slack && drawn < to + slack;
      };
      // After a trial's last step the agent already stands on its next start.
      const bool has_timed_out = static_cast<int>(run.trial_steps.size()) > trial;
      const int next = has_timed_out ? *std::find_if(moves.begin(), moves.end(),
                                                     [&](int move) { return is_drawn(move, 0); })
                                     : run.state;
      ASSERT_TRUE(is_drawn(next, kRounding)) << "trial " << trial << ", step " << steps;
      plain.learn(state, definition.discount * plain.value(next));
      state = next;
    }
    if (task->goal_distances[state] == 0) {
      agent->advance();
      plain.learn(state, 1);
      ++rewards;
    }
    ASSERT_EQ(run.trial_steps.at(trial), steps);
  }
  expect_same_values(*agent, plain);
  EXPECT_GT(rewards, 2);
  EXPECT_TRUE(run.finished);
}

TEST(FastKernel, ValueFormFollowsThePlainWeightForm) {
  expect_step_for_step(definition_of("four-rooms", "geodesic-place", 0.1, 60));
  expect_step_for_step(definition_of("barrier", "euclidean-grid", 0.1, 30));
}

TEST(FastKernel, TableFollowsThePlainWeightForm) {
  for (const double lambda : {0.0, 0.9, 1.0}) {
    AgentDefinition definition = definition_of("barrier", "tabular", 0.1, 30);
    definition.trace_decay = lambda;
    expect_step_for_step(definition);
  }
}

TEST(FastKernel, LargeMazeFollowsThePlainWeightForm) {
  AgentDefinition definition = definition_of("scattered:1:42x42", "euclidean-place", 0.05, 12);
  definition.step_limit = 4000;
  ASSERT_TRUE(definition.surroundings.basis->gram.empty());
  expect_step_for_step(definition);
}

TEST(FastKernel, KeptWeightsFollowThePlainWeightFormThroughAChange) {
  AgentDefinition definition = definition_of("tolman", "geodesic-place", 0.1, 30);
  definition.change = {15, surroundings_of(read_maze_spec("tolman-blocked"), "geodesic-place"), true};
  expect_step_for_step(definition);
}

TEST(Agent, RunsSideBySideEqualRunsAlone) {
  const AgentDefinition definition = definition_of("barrier", "geodesic-grid", 0.1, 10);
  const std::vector<FinishedRun> together = run_agents(definition, 5, 7);
  for (int i = 0; i < 7; ++i) {
    const std::unique_ptr<Agent> alone = make_agent(definition, 5 + i);
    while (!alone->run().finished) {
      alone->advance();
      if (alone->run().steps == 3) alone->values();  // looking changes nothing
    }
    EXPECT_EQ(together[i].run.trial_steps, alone->run().trial_steps);
    EXPECT_EQ(together[i].values, alone->values());
  }
}

TEST(Agent, ClearedWeightsStartFromNothing) {
  AgentDefinition definition = definition_of("tolman", "path-place", 0.1, 20);
  definition.change = {10, definition.surroundings, false};
  const std::unique_ptr<Agent> agent = make_agent(definition, 0);
  while (agent->run().trial_steps.size() < 9) agent->advance();
  EXPECT_GT(sum(agent->values()), 1);
  while (!agent->run().changed) agent->advance();
  EXPECT_EQ(sum(agent->values()), 0);
}

TEST(Agent, DivergenceIsFlaggedScoredAtTheLimitAndFinite) {
  AgentDefinition definition = definition_of("four-rooms", "euclidean-place", 1, 100);
  const FinishedRun finished = run_agents(definition, 0, 1).front();
  EXPECT_TRUE(finished.run.diverged);
  EXPECT_EQ(finished.run.trial_steps.size(), 100U);
  EXPECT_EQ(finished.run.trial_steps.back(), 500);
  EXPECT_TRUE(std::isfinite(sum(finished.values)));
}

TEST(NavigationTask, TrueValuesSolveBellmansEquationWithSeveralGoals) {
  GridMaze maze = read_maze_spec("cup");
  maze.set({0, 0}, GridMaze::Mark::goal);
  const NavigationTask task(maze);
  const std::vector<double> values = task.true_values(0.9);
  for (int state = 0; state < task.graph.size(); ++state) {
    double best = 0;
    for (const int next : task.graph.moves(state)) best = std::max(best, next == state ? 0 : values[next]);
    EXPECT_NEAR(values[state], maze.has(task.graph.square(state), GridMaze::Mark::goal) ? 1 : 0.9 * best,
                1e-12);
  }
  EXPECT_EQ(task.starts.size(), 398U);
  EXPECT_NEAR(NavigationTask(read_maze_spec("switchback")).scaled_discount(), std::pow(0.9, 26.0 / 105),
              1e-14);
}

TEST(NavigationTask, NamesAMissingOrUnreachableGoal) {
  GridMaze maze(4, 4);
  EXPECT_TRUE(refuses([&] { return NavigationTask(maze); }, "no goal"));
  maze.set({1, 1}, GridMaze::Mark::goal);
  EXPECT_TRUE(refuses([&] { return NavigationTask(maze, true); }, "marked as a start"));
  for (const Direction side : kDirections) maze.set_wall({1, 1}, side);
  EXPECT_TRUE(refuses([&] { return NavigationTask(maze); }, "unreachable"));
}

class ReferenceRow : public testing::TestWithParam<std::string> {};

// The figures of an independent implementation, over 1,000 runs.
TEST_P(ReferenceRow, IsMet) {
  const std::vector<std::string> row = split(GetParam(), ',');
  const GridMaze maze = read_maze_spec(row[0]);
  EXPECT_EQ(NavigationTask(maze).farthest, std::stoi(row[1]));
  EXPECT_NEAR(shared_embedding(maze)->stress, std::stod(row[2]), 1e-4);
  const Table table =
      result_of("maze-learning", {{"maze", row[0]}, {"basis", row[3]}, {"alpha", row[4]}, {"runs", "1000"}})
          .table("conditions");
  const double share = row[3].starts_with("geodesic") ? 0.10 : 0.05;
  const double expected = std::stod(row[5]);
  EXPECT_NEAR(table.number(0, "mean_steps"), expected, std::max(share * expected, 4 * std::stod(row[6])));
  EXPECT_NEAR(table.number(0, "last_10_trials"), std::stod(row[7]), 0.10 * std::stod(row[7]));
}

std::vector<std::string> reference_rows() {
  const std::vector<std::string> lines = split(trim(test_file("reference.csv")), '\n');
  return {lines.begin() + 1, lines.end()};
}

INSTANTIATE_TEST_SUITE_P(Mazes, ReferenceRow, testing::ValuesIn(reference_rows()), [](const auto& row) {
  const std::vector<std::string> fields = split(row.param, ',');
  return test_name(fields[0] + "_" + fields[3]);
});

}  // namespace
}  // namespace wayfield
