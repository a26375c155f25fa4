#include <numbers>

#include "base/text.hpp"
#include "cells/rate_layer.hpp"
#include "formats/maze_spec.hpp"
#include "learning/control_actor_critic.hpp"
#include "numeric/kernels.hpp"
#include "studies/bartlett_2022/trainer.hpp"
#include "support.hpp"

namespace wayfield::bartlett {
namespace {

RoomOptions room_options(const Settings& settings = {}) {
  return read_options<RoomOptions>(document_for("minigrid", settings),
                                   [](RoomOptions& options, Binder& bind) { options.declare_task(bind, 1); });
}

std::vector<double> authors_scores(const Settings& settings) {
  const Document document = document_for(
      "minigrid", {{"representation", "table"}, {"generator", "authors"}, {"seed", "0"}, {"runs", "5"}});
  return run_document(document.with(settings)).outcomes().front().measures[Trainer::kTrials];
}

TEST(Minigrid, TheAuthorsSeedsGiveTheirScores) {
  EXPECT_EQ(authors_scores({}), (std::vector<double>{177, 204, 173, 165, 155}));
  EXPECT_EQ(authors_scores({{"lambda", "0.9"}}), (std::vector<double>{140, 135, 143, 140, 156}));
  EXPECT_EQ(authors_scores({{"seed", "3"}, {"runs", "2"}}), (std::vector<double>{165, 155}));
}

TEST(Minigrid, FailedRunsAreCountedApart) {
  const Settings unstable{
      {"representation", "table"}, {"generator", "authors"}, {"seed", "0"},  {"runs", "5"},
      {"lambda", "0.9"},           {"alpha", "0.5"},         {"beta", "0.9"}};
  const Result result = result_of("minigrid", unstable);
  EXPECT_EQ(result.table("conditions").number(0, "diverged"), 2);
  EXPECT_NE(result.notes.at(0).text.find("2 diverged"), std::string::npos);
  const Table idle =
      result_of("minigrid", {{"beta", "0"}, {"runs", "2"}, {"trials", "120"}}).table("conditions");
  EXPECT_EQ(idle.number(0, "unsolved"), 2);
  EXPECT_EQ(idle.number(0, "mean_trials"), 120);
}

TEST(Minigrid, TheRoomIsMiniGridsAndAnyMazeServes) {
  const Trainer trainer(room_options());
  EXPECT_EQ(trainer.room().states(), 144);
  EXPECT_EQ(trainer.room().shortest_route, 11);
  EXPECT_EQ(trainer.threshold(), 0.95);
  const Table other = result_of("minigrid", {{"maze", "rooms:2:8x7"}, {"runs", "3"}}).table("conditions");
  EXPECT_EQ(other.number(0, "unsolved") + other.number(0, "diverged"), 0);
  EXPECT_TRUE(refuses(
      [] {
        document_for("minigrid", {{"step_limit", "10"}}).simulate();
      },
      "takes 11 actions"));
  EXPECT_TRUE(refuses(
      [] {
        document_for("minigrid", {{"representation", "ssp"}, {"dimensions", "65"}}).simulate();
      },
      "even"));
}

// The learner on weights and features, one line for each step of the published procedure.
class WeightLearner {
 public:
  WeightLearner(const ActorCriticDefinition& definition, const FloatMatrix& features)
      : definition_(definition), features_(features) {
    weights_.fill(std::vector<double>(features.columns()));
    traces_ = weights_;
  }

  double output(int row, int state) const {
    double total = 0;
    for (int i = 0; i < features_.columns(); ++i) total += weights_[row][i] * features_[state][i];
    return total;
  }

  // Returns the states visited.
  std::vector<int> trial(Random& actions) {
    const HeadingRoom& room = *definition_.room;
    std::vector<int> path{room.start};
    if (!definition_.keeps_traces) traces_.fill(std::vector<double>(features_.columns()));
    std::array<double, 4> read = outputs(room.start);
    while (!room.is_goal(path.back()) && static_cast<int>(path.size()) <= definition_.step_limit) {
      const int state = path.back();
      if (!definition_.reads_stale_values) read = outputs(state);
      const int action = sample_action(softmax({read[0], read[1], read[2]}), actions.uniform());
      const int next = room.next(state, action);
      const std::array<double, 4> next_read = outputs(next);
      const double payment = definition_.pays_by_time ? 1 - 0.9 * static_cast<double>(path.size()) / 256 : 1;
      const double onward = room.is_goal(next) && !definition_.bootstraps_at_goal ? 0 : next_read[3];
      learn(state, action, (room.is_goal(next) ? payment : 0) + definition_.discount * onward - read[3]);
      read = next_read;
      path.push_back(next);
    }
    return path;
  }

 private:
  std::array<double, 4> outputs(int state) const {
    return {output(0, state), output(1, state), output(2, state), output(3, state)};
  }

  void learn(int state, int action, double error) {
    double size = 0;
    for (int i = 0; i < features_.columns(); ++i)
      size += static_cast<double>(features_[state][i]) * features_[state][i];
    for (int row = 0; row < 4; ++row) {
      for (int i = 0; i < features_.columns(); ++i) {
        double& trace = traces_[row][i];
        trace = definition_.discount * definition_.trace_decay * trace +
                (row == 3 || row == action ? features_[state][i] / size : 0);
        weights_[row][i] += (row == 3 ? definition_.critic_rate : definition_.actor_rate) * error * trace;
      }
    }
  }

  const ActorCriticDefinition& definition_;
  const FloatMatrix& features_;
  std::array<std::vector<double>, 4> weights_;
  std::array<std::vector<double>, 4> traces_;
};

TEST(Minigrid, TheValueFormFollowsTheWeightFormUnderEverySwitch) {
  for (const Settings& switches : std::vector<Settings>{
           {}, {{"terminal", "zero"}}, {{"traces", "cleared"}}, {{"values", "fresh"}}, {{"reward", "one"}}}) {
    for (const Rule rule : {Rule::td0, Rule::td_lambda}) {
      const Trainer trainer(room_options(switches));
      Setting setting = table_1_row(rule, Representation::grid).setting;
      setting.neurons = 200;
      const FloatMatrix features = trainer.features(setting, 0, 200);
      const ActorCriticDefinition definition = trainer.learner(setting, trainer.kernel(setting, 0));
      RoomActorCritic fast(definition, 0);
      WeightLearner plain(definition, features);
      Random actions(definition.seed, 0, Purpose::actions);
      for (int trial = 0; trial < 15; ++trial) {
        std::vector<int> path{definition.room->start};
        for (bool has_ended = false; !has_ended; path.push_back(fast.state()))
          has_ended = fast.step().has_value();
        ASSERT_EQ(path, plain.trial(actions));
      }
      EXPECT_GT(fast.value(140 - 4), 0.01);
      for (int state = 0; state < 144; ++state) {
        ASSERT_NEAR(fast.value(state), plain.output(3, state), 1e-4);
        ASSERT_NEAR(fast.preferences(state)[2], plain.output(2, state), 1e-4);
      }
    }
  }
}

// Medians of an independent implementation over 200 seeds.
TEST(Minigrid, EveryRowMatchesTheReference) {
  constexpr std::array kMedians{177.5, 157.0, 155.0, 123.0, 143.0, 155.0, 142.0, 112.0};
  const Table rows = result_of("minigrid-table", {{"runs", "100"}, {"trials", "1000"}}).table("rows");
  for (size_t row = 0; row < kMedians.size(); ++row) {
    EXPECT_NEAR(rows.number(row, "median_trials"), kMedians[row], 0.06 * kMedians[row]) << row;
    EXPECT_LE(rows.number(row, "unsolved") + rows.number(row, "diverged"), 5) << row;
  }
}

TEST(RateLayer, InterceptsGiveTheAskedSparsity) {
  EXPECT_NEAR(intercept_for(256, 0.1), 0.080203, 1e-6);
  EXPECT_NEAR(intercept_for(256, 0.005), 0.160416, 1e-6);
  EXPECT_NEAR(intercept_for(513, 0.2), 0.037200, 1e-6);
  EXPECT_NEAR(intercept_for(128, 0.75), -0.059915, 1e-6);
  const FloatMatrix rates =
      Trainer(room_options()).features(table_1_row(Rule::td0, Representation::grid).setting, 0, 2000);
  double active = 0;
  for (int state = 0; state < 144; ++state)
    active += 2000 - static_cast<double>(std::count(rates[state], rates[state] + 2000, 0.0F));
  EXPECT_NEAR(active / 144 / 2000, 0.1, 0.01);
}

double similarity(const SemanticPointer& pointer, const std::vector<double>& a,
                  const std::vector<double>& b) {
  FloatMatrix codes(2, pointer.dimensions());
  pointer.encode(a, codes[0]);
  pointer.encode(b, codes[1]);
  return gram_matrix(codes)[0][1];
}

TEST(SemanticPointer, KernelsHaveTheirKnownShapes) {
  Random random(1, 0, Purpose::code);
  const SemanticPointer ssp = SemanticPointer::random(2, 20000, random);
  EXPECT_NEAR(similarity(ssp, {3, 1}, {3.5, 1}), 2 / std::numbers::pi, 0.02);  // sinc ½
  const SemanticPointer grid = SemanticPointer::hexagonal(3, 8, 8, random);
  EXPECT_EQ(grid.dimensions(), 513);
  EXPECT_NEAR(similarity(grid, {1, 2, 3}, {1, 2, 3}), 1, 1e-5);
  // A simplex has the same spread in every direction: a third of the scales' mean square, 1.8036.
  for (const std::vector<double>& step : {std::vector{0.1, 0.0, 0.0}, {0.0, 0.06, 0.08}}) {
    EXPECT_NEAR(1 - similarity(grid, {0, 0, 0}, step), 512.0 / 513 * 0.01 * 1.8036 / 6, 1e-5);
  }
}

TEST(ControlTask, FollowsThePublishedDynamics) {
  ControlTask pole(ControlTask::Kind::cart_pole);
  pole.step(1);
  EXPECT_NEAR(pole.state[1], 0.195122, 1e-6);
  EXPECT_NEAR(pole.state[3], -0.292683, 1e-6);
  const auto reaches_flag = [](bool rocks) {
    ControlTask car(ControlTask::Kind::mountain_car);
    car.state = {-0.5, 0};
    for (int step = 0; step < 200; ++step) {
      if (car.step(rocks && car.state[1] < 0 ? 0 : 2)) return true;
    }
    return false;
  };
  EXPECT_TRUE(reaches_flag(true));
  EXPECT_FALSE(reaches_flag(false));
}

TEST(ControlTask, EveryCodeLearnsBothTasksUnlessTheActorIsFrozen) {
  const auto last_steps = [](const char* task, const char* beta) {
    return result_of(task, {{"runs", "3"}, {"beta", beta}}).table("conditions");
  };
  const Table car = last_steps("mountain-car", "tuned");
  const Table stuck = last_steps("mountain-car", "0");
  const Table pole = last_steps("cart-pole", "tuned");
  const Table frozen = last_steps("cart-pole", "0");
  for (size_t row = 0; row < 3; ++row) {
    EXPECT_LT(car.number(row, "last_20_trials"), 0.6 * stuck.number(row, "last_20_trials"));
    EXPECT_GT(pole.number(row, "last_20_trials"), 150);
    EXPECT_LT(frozen.number(row, "last_20_trials"), 40);
  }
}

TEST(LiveRoom, ShowsRunZeroOfItsCondition) {
  const Job job = run_document(document_for("minigrid", {{"runs", "1"}}));
  const auto replay = live_run_of(job.document());
  while (!replay->is_finished()) replay->step();
  EXPECT_EQ(replay->status(),
            "Solved after " + exact_text(job.outcomes()[0].measures[Trainer::kTrials][0]) + " trials");
  for (const int detail : {0, 2}) EXPECT_GE(replay->detail(detail).panels.size(), 4U);
}

}  // namespace
}  // namespace wayfield::bartlett
