#include "analysis/wall_measures.hpp"
#include "formats/maze_spec.hpp"
#include "formats/maze_text.hpp"
#include "learning/navigation_task.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

TEST(MazeLearning, PathPlaceCellsSolveTheCupAndAreOffered) {
  const Result folded =
      result_of("maze-learning", {{"maze", "cup"}, {"basis", "geodesic-place"}, {"runs", "64"}});
  EXPECT_GT(folded.table("conditions").number(0, "mean_steps"), 200);
  ASSERT_EQ(folded.notes.size(), 1U);
  const Result mended =
      run_document(document_for("maze-learning", {{"maze", "cup"}}).with(folded.notes[0].offer)).result();
  EXPECT_EQ(mended.table("conditions").text(1, "basis"), "path-place");
  EXPECT_LT(mended.table("conditions").number(1, "mean_steps_high"), 40);
}

TEST(MazeLearning, DivergedRunsAreCountedAndNoted) {
  const Result result =
      result_of("maze-learning", {{"basis", "euclidean-place"}, {"alpha", "1"}, {"runs", "8"}});
  EXPECT_EQ(result.table("conditions").number(0, "diverged"), 8);
  EXPECT_NE(result.notes.at(0).text.find("diverged in 8 of 8 runs"), std::string::npos);
}

TEST(MazeLearning, MarkedStartsAndCutOffSquaresAreRespected) {
  const std::string maze = write_maze_spec(read_maze_text("+-+-+-+-+\n|S G|   |\n+-+-+-+-+\n"));
  const Result result =
      result_of("maze-learning", {{"maze", maze}, {"basis", "tabular"}, {"start", "marked"}, {"runs", "2"}});
  EXPECT_EQ(result.table("conditions").number(0, "mean_steps"), 1);
  EXPECT_NE(result.notes.at(0).text.find("unreachable from 2 squares"), std::string::npos);
}

TEST(MazeLearning, KeptWeightsHelpWhenNothingChangesAndMisleadWhenTheGoalMoves) {
  GridMaze moved = read_maze_spec("open-box");
  moved.set({15, 10}, GridMaze::Mark::goal, false);
  moved.set({2, 2}, GridMaze::Mark::goal);
  const auto after_change = [](const std::string& maze, const std::string& weights) {
    const Settings settings{{"maze", "open-box"}, {"basis", "euclidean-place"}, {"alpha", "0.05"},
                            {"runs", "50"},       {"change_after", "50"},       {"changed_maze", maze},
                            {"weights", weights}};
    return result_of("maze-learning", settings).table("conditions").number(0, "after_change");
  };
  EXPECT_LT(2 * after_change("same", "kept"), after_change("same", "cleared"));
  EXPECT_GT(after_change(write_maze_spec(moved), "kept"),
            1.3 * after_change(write_maze_spec(moved), "cleared"));
}

TEST(MazeLearning, RefusesSettingsThatContradictEachOther) {
  const auto starting = [](const Settings& settings) {
    return [settings] { document_for("maze-learning", settings).simulate(); };
  };
  EXPECT_TRUE(refuses(starting({{"change_after", "100"}}), "less than trials"));
  EXPECT_TRUE(refuses(starting({{"changed_maze", "cup"}}), "change_after is never"));
  EXPECT_TRUE(refuses(starting({{"changed_maze", "tolman"}, {"change_after", "5"}}), "blocked squares"));
  EXPECT_TRUE(refuses(starting({{"maze", "rooms:1:200x200"}}), "too large"));
}

TEST(WallMeasures, CountOnlyWallsWithALongWayRound) {
  const GridMaze maze = read_maze_spec("bisected");
  const NavigationTask task(maze);
  const std::vector<WallCrossing> crossings = wall_crossings(maze, task.graph, task.goal_distances);
  ASSERT_FALSE(crossings.empty());
  EXPECT_LT(crossings.size(), 10U);
  for (const WallCrossing& crossing : crossings) EXPECT_EQ(task.graph.square(crossing.near_state).x, 10);

  std::vector<double> rates(task.graph.size());
  rates[task.graph.state_at({9, 10})] = 3;
  rates[task.graph.state_at({10, 10})] = 1;
  EXPECT_DOUBLE_EQ(spill(task.graph, task.graph.state_at({9, 10}), rates), 0.25);
  EXPECT_DOUBLE_EQ(leakage(0.4, 0.4), 0);
  EXPECT_DOUBLE_EQ(leakage(1, 0.4), 1);
}

TEST(MazeSurvey, AnyOfItsMazesCanBeRunAlone) {
  const Settings shared{{"basis", "tabular,euclidean-place,euclidean-grid"}, {"alpha", "0.1"}, {"runs", "4"}};
  const Job survey = run_document(document_for("maze-survey", shared).with({{"mazes", "3"}}));
  const Table mazes = survey.simulation().data_tables().at(0).make(survey.outcomes());
  double holds = 0;
  for (size_t row = 0; row < mazes.rows.size(); row += 3) {
    const Table alone =
        run_document(document_for("maze-learning", shared).with({{"maze", mazes.text(row, "maze")}}))
            .result()
            .tables[0];
    EXPECT_NEAR(alone.number(0, "mean_steps"), mazes.number(row + 2, "mean_steps"), 1e-9);
    holds +=
        std::max(alone.number(1, "mean_steps"), alone.number(2, "mean_steps")) < alone.number(0, "mean_steps")
            ? 1
            : 0;
  }
  EXPECT_EQ(survey.result().table("orderings").number(0, "holds"), holds);
}

}  // namespace
}  // namespace wayfield
