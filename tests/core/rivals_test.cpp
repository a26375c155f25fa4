// The maze learners besides Gustafson & Daw's, and the codes that they take.
#include "experiment/measure.hpp"
#include "formats/maze_file.hpp"
#include "formats/maze_spec.hpp"
#include "learning/td_agent.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

constexpr int kEast = 1;

double figure_of(const Result& result, const std::string& name) {
  return find_measure(result, name).value_or(kNoValue);
}

// Four squares in a row, with the goal at the east end.
struct Corridor {
  explicit Corridor(const LearnerRule& rule, const LearningRates& rates = {1, 0.5, 0})
      : maze(read_maze_file("######\n#...G#\n######\n").maze),
        world(maze, shared_basis(maze, {basis_kinds().front()}), maze),
        learner(make_learner(rule, rates, world, Random(1, 0, Purpose::noise), false)) {}

  std::vector<double> values_after_a_trial() const {
    learner->begin_trial(0);
    for (const int square : {7, 8, 9}) {
      learner->look(square);
      learner->learn(world.plain_step(square, kEast));
    }
    return {learner->value(7), learner->value(8), learner->value(9)};
  }

  GridMaze maze;
  LearnerWorld world;
  std::unique_ptr<MazeLearner> learner;
};

TEST(Rivals, EachLearnsWhatItsRuleSaysFromOneTrial) {
  using enum LearnerKind;
  EXPECT_EQ(Corridor({q_learning}).values_after_a_trial(), (std::vector{0.0, 0.0, 1.0}));
  EXPECT_EQ(Corridor({.kind = q_learning, .table_trace_decay = 0.5}).values_after_a_trial(),
            (std::vector{0.0625, 0.25, 1.0}));
  EXPECT_EQ(Corridor({.kind = dyna_q, .planning_steps = 100}).values_after_a_trial(),
            (std::vector{0.25, 0.5, 1.0}));
  EXPECT_EQ(Corridor({.kind = prioritised_sweeping, .planning_steps = 1}).values_after_a_trial(),
            (std::vector{0.0, 0.5, 1.0}));
  EXPECT_EQ(Corridor({.kind = prioritised_sweeping, .planning_steps = 2}).values_after_a_trial(),
            (std::vector{0.25, 0.5, 1.0}));
  EXPECT_EQ(Corridor({successor}).values_after_a_trial(), (std::vector{0.0, 0.0, 0.5}));
  EXPECT_EQ(Corridor({planner}).values_after_a_trial(), (std::vector{0.125, 0.25, 0.5}));
  const Corridor critic({.kind = actor_critic, .actor_rate = 2}, {0.5, 0.5, 1});
  EXPECT_EQ(critic.values_after_a_trial(), (std::vector{0.125, 0.25, 0.5}));
  EXPECT_EQ(critic.learner->preferences(8), (MoveValues{0, 1, 0, 0}));
}

TEST(Rivals, TheirInnerWorkIsWhatTheyDid) {
  const auto work_of = [](LearnerKind kind) {
    const Corridor corridor({kind});
    corridor.values_after_a_trial();
    return corridor.learner->inner_work(7);
  };
  EXPECT_EQ(work_of(LearnerKind::prioritised_sweeping).replayed,
            (std::vector<std::pair<int, int>>{{8, kEast}, {7, kEast}}));
  EXPECT_EQ(work_of(LearnerKind::successor).successors.at(8), 0.5);
  const InnerWork plan = work_of(LearnerKind::planner);
  EXPECT_EQ(plan.route, (std::vector{7, 8, 9, 10}));
  const GridMaze believed = plan.believed.value_or(GridMaze(1, 1));
  EXPECT_TRUE(believed.is_open({4, 0}) && !believed.is_open({3, 0}));  // it has not stood beside the first
}

TEST(Rivals, TheGeneralTdLearnerAgreesWithTheFastOne) {
  const GridMaze maze = read_maze_spec("rooms:3:7x7");
  for (const char* name : {"tabular", "path-place"}) {
    const AgentDefinition definition{.surroundings = {std::make_shared<NavigationTask>(maze),
                                                      shared_basis(maze, {basis_kinds()[basis_index(name)]})},
                                     .trials = 6};
    const std::unique_ptr<Agent> fast = make_agent(definition, 0);
    const LearnerWorld world(maze, definition.surroundings.basis, maze);
    const auto led = make_learner({}, {}, world, Random(1, 0, Purpose::noise), true);
    while (!fast->run().finished) {
      const RunState before = fast->run();
      fast->advance();
      if (before.steps == 0) led->begin_trial(0);
      const std::array<int, 4>& moves = world.moves[before.state];
      if (!world.is_goal(before.state))
        led->learn(world.plain_step(
            before.state,
            static_cast<int>(std::find(moves.begin(), moves.end(), fast->run().state) - moves.begin())));
      ASSERT_LT(fast->run().steps, definition.step_limit - 1);
    }
    EXPECT_GT(sum(fast->values()), 1);
    for (int square = 0; square < maze.area(); ++square)
      EXPECT_NEAR(led->value(square), fast->values()[square], 1e-4) << name;
  }
}

// The means and standard errors are those of an independent implementation.
TEST(Rivals, DynaQMeetsTheReferenceTable) {
  for (const auto& [replays, mean, error] :
       {std::tuple{"0", 98.7, 0.8}, {"5", 37.8, 0.5}, {"50", 34.1, 0.8}}) {
    const Result result = result_of("rivals/dyna-maze", {{"planning_steps", replays}, {"runs", "300"}});
    EXPECT_NEAR(figure_of(result, "mean_steps"), mean,
                3 * std::hypot(error, figure_of(result, "standard_error")))
        << replays;
  }
}

TEST(Rivals, TheSuccessorLearnerCopesWithAMovedGoalButNotWithADetour) {
  const auto steps = [](const char* task, const std::string& learner) {
    return figure_of(result_of(task, {{"learner", learner}, {"alpha", "0.7"}, {"runs", "60"}}),
                     "conditions.after_change");
  };
  EXPECT_LT(steps("rivals/moved-goal", "successor"), 0.4 * steps("rivals/moved-goal", "q-learning"));
  EXPECT_GT(steps("rivals/detour", "successor"), 4 * steps("rivals/detour", "planner"));
  EXPECT_LT(steps("rivals/shortcut", "planner"), 0.75 * steps("rivals/shortcut", "dyna-q"));
}

TEST(Codes, EachOneTeachesBothLearnersInAMazeAndInTheRoom) {
  for (const BasisKind& kind : basis_kinds()) {
    const std::string name(kind.name);
    const Result result =
        result_of("maze-learning",
                  {{"maze", write_maze_spec(read_maze_file(".....\n.....\n...G.\n.....\n.....\n").maze)},
                   {"learner", "td,actor-critic"},
                   {"basis", name},
                   {"alpha", "0.1"},
                   {"runs", "4"},
                   {"trials", "200"}});
    for (const size_t row : {0, 1})
      EXPECT_LT(result.table("conditions").number(row, "last_10_trials"), 17)
          << name << row;  // about half of a random walk
    if (kind.family == CellFamily::table) continue;
    EXPECT_EQ(figure_of(result_of("minigrid", {{"representation", name}, {"runs", "1"}, {"trials", "2000"}}),
                        "unsolved"),
              0)
        << name;
  }
}

}  // namespace
}  // namespace wayfield
