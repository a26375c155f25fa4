#include "app/model/dropped_files.hpp"
#include "app/model/maze_stroke.hpp"
#include "app/model/page.hpp"
#include "queue_host.hpp"
#include "serialising/link.hpp"
#include "serialising/messages.hpp"
#include "support.hpp"

namespace wayfield::app {
namespace {

using Mark = GridMaze::Mark;

constexpr std::string_view kLink =
    "#v=1&experiment=maze-learning&basis=tabular&runs=300&trials=20&search_runs=2&end";

class SessionTest : public testing::Test {
 protected:
  void expect_finished_and_right() {
    host.serve(session);
    ASSERT_TRUE(session.work.job().is_done());
    EXPECT_EQ(session.work.job().digest(), run_document(session.document()).digest());
  }

  QueueHost host;
  Session session{host, kLink};
};

TEST_F(SessionTest, AMazeWithoutAGoalIsAskedAbout) {
  open_files(session, {{"m.txt", "####\n#..#\n####"}});
  EXPECT_EQ(session.document().text("maze"), "four-rooms");
  perform(session, {Verb::answer, "0,0"});
  EXPECT_EQ(session.message().text, "The goal '0,0' is inside a wall.");
  ASSERT_TRUE(open_question(session));
  perform(session, {Verb::answer, "2,1"});
  EXPECT_FALSE(open_question(session));
  EXPECT_TRUE(session.document().maze().has({2, 1}, Mark::goal));
}

TEST_F(SessionTest, ALinkToLongWorkWaitsToBeAllowed) {
  host.serve(session);
  session.follow("#v=1&experiment=maze-learning&runs=100000&end");
  EXPECT_TRUE(host.queue.empty());
  EXPECT_NE(page_of(session).caution, "");
  perform(session, {Verb::resume});
  EXPECT_FALSE(host.queue.empty());
  EXPECT_EQ(page_of(session).caution, "");
}

TEST_F(SessionTest, AWorkerIsSentAFileOnceAndThenOnlyItsName) {
  std::string path = "t,x,y\n";
  for (int i = 0; i < 5000; ++i)
    path += concat({std::to_string(i), ",", std::to_string(i % 7), ",", std::to_string(i % 11), "\n"});
  open_files(session, {{"once.csv", path}, {"spikes.csv", "t\n0.5\n1.2\n"}});
  int large_requests = 0;
  int requests = 0;
  for (; !host.queue.empty(); ++requests) {
    large_requests += host.queue.front().second.size() > path.size() ? 1 : 0;
    host.serve(session, 1);
  }
  EXPECT_TRUE(session.work.job().is_done());
  EXPECT_LE(large_requests, host.worker_count());
  EXPECT_GT(requests, 3 * host.worker_count());
}

TEST_F(SessionTest, RecordingsReachTheWorkersAndOutliveUndo) {
  open_files(session, {{"s.csv", "t\n0.5\n1.2\n"}, {"p.csv", "x,y\n0,0\n3,4\n3,9\n"}});
  EXPECT_EQ(open_question(session).value_or(Question{}).parameter, "frame_rate");
  perform(session, {Verb::answer, "1"});
  expect_finished_and_right();
  EXPECT_EQ(std::get<double>(session.work.result().table("analysis").rows[4][2]), 10);
  const std::string link = write_fragment(session.document());
  session.follow(kLink);
  session.follow(link);
  EXPECT_FALSE(open_question(session));
  EXPECT_EQ(open_question(Session(host, link)).value_or(Question{}).parameter, "positions");
}

TEST_F(SessionTest, TheNewestSettingWins) {
  host.serve(session, 12);
  session.set({{"seed", "5"}});
  host.serve(session, 2);
  session.set({{"maze", "cup"}});
  expect_finished_and_right();
}

TEST_F(SessionTest, StoppingAndResumingLosesNothing) {
  host.serve(session, 12);
  session.work.stop();
  host.serve(session);
  EXPECT_FALSE(session.work.job().is_done());
  session.work.resume();
  expect_finished_and_right();
}

TEST_F(SessionTest, BadInputKeepsWhatWasThere) {
  const Document before = session.document();
  EXPECT_FALSE(session.set({{"seed", "3"}, {"alpha", "9"}}));
  EXPECT_NE(session.message().text.find("alpha"), std::string::npos);
  session.follow("#v=1&experiment=maze-le");
  EXPECT_NE(session.message().text.find("cut off"), std::string::npos);
  open_files(session, {{"m.txt", "+-+-+\n|G| |\n+-+-+\n"}});
  EXPECT_EQ(session.message().text.find("m.txt: The goal is unreachable"), 0U);
  EXPECT_TRUE(session.document().same_run_as(before));
  EXPECT_FALSE(session.can_undo());
  EXPECT_TRUE(host.history.empty());
  expect_finished_and_right();
}

TEST_F(SessionTest, AFailedWorkerStopsTheJobUntilItIsResumed) {
  session.receive(host.queue.front().first, failure_reply(std::runtime_error("out of memory")));
  EXPECT_TRUE(session.work.is_stopped());
  EXPECT_NE(session.message().text.find("out of memory"), std::string::npos);
  session.work.resume();
  expect_finished_and_right();
}

TEST_F(SessionTest, EditsAreStepsOfHistoryAndViewsAreNot) {
  session.set({{"seed", "2"}});
  const int job = session.work.job_number();
  session.show(&ViewState::map, "true");
  EXPECT_EQ(session.work.job_number(), job);
  EXPECT_EQ(host.history.size(), 1U);
  session.undo();
  EXPECT_EQ(session.document().seed(), 1U);
  EXPECT_EQ(session.view().map, "true");
  session.redo();
  session.copy_link();
  EXPECT_TRUE(read_link(host.clipboard, catalogue()).same_run_as(session.document()));
  session.follow(kLink);  // Back
  EXPECT_TRUE(session.can_redo());
  EXPECT_FALSE(session.can_undo());
}

TEST_F(SessionTest, EveryDownloadOnThePageSaves) {
  host.serve(session);
  const Page page = page_of(session);
  for (const Action& action : page.downloads) perform(session, action.command);
  EXPECT_EQ(host.saved.size(), page.downloads.size());
  EXPECT_NE(host.saved.at("result.json").find(session.work.job().digest()), std::string::npos);
}

GridMaze stroked(const GridMaze& maze, Tool tool, const std::vector<Point>& points) {
  MazeStroke stroke(maze, tool, points.front());
  for (const Point point : points) stroke.drag_to(point);
  stroke.release();
  return stroke.maze();
}

TEST(MazeStroke, AShakyDragDrawsAStraightWallAndTheEraserTakesItAway) {
  const GridMaze empty(10, 10);
  const GridMaze walled = stroked(empty, Tool::wall, {{2.1, 3.2}, {4, 2.6}, {5, 3.4}, {7.1, 3}});
  EXPECT_EQ(walled.squares_with(Mark::south_wall),
            (std::vector<Square>{{2, 2}, {3, 2}, {4, 2}, {5, 2}, {6, 2}}));
  EXPECT_TRUE(walled.squares_with(Mark::east_wall).empty());
  EXPECT_TRUE(stroked(walled, Tool::erase, {{1, 3.1}, {9, 2.9}}) == empty);
}

TEST(MazeStroke, ClicksToggleAWallOrLookAndDragsOffTheMazeAreHarmless) {
  const GridMaze empty(4, 4);
  EXPECT_TRUE(stroked(empty, Tool::wall, {{2, 1.5}}).has_wall({1, 1}, Direction::east));
  EXPECT_EQ(MazeStroke(empty, Tool::wall, {1.5, 2.5}).looked_at(), (Square{1, 2}));
  for (const Tool tool : {Tool::wall, Tool::block, Tool::erase, Tool::move_goal, Tool::add_goal}) {
    EXPECT_TRUE(stroked(empty, tool, {{-0.2, -0.2}, {-9, -1}, {30, -1}, {30, 30}}) == empty);
  }
}

TEST(MazeStroke, TheGoalCanBeDraggedButNotBuried) {
  GridMaze maze(6, 6);
  maze.set({1, 1}, Mark::goal);
  EXPECT_EQ(stroked(maze, Tool::wall, {{1.5, 1.5}, {4.5, 3.5}}).squares_with(Mark::goal),
            (std::vector<Square>{{4, 3}}));
  const GridMaze blocked = stroked(maze, Tool::block, {{0.5, 1.5}, {3.5, 1.5}});
  EXPECT_EQ(blocked.squares_with(Mark::blocked).size(), 3U);
  EXPECT_TRUE(blocked.has({1, 1}, Mark::goal));
}

}  // namespace
}  // namespace wayfield::app
