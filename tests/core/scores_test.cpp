// The scores of cells whose tuning is known, the filters, and the table of a whole session.
#include "analysis/cell_scores.hpp"
#include "analysis/wall_check.hpp"
#include "experiment/measure.hpp"
#include "import/open.hpp"
#include "simulated_cells.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

double number_in(const Result& result, std::string_view name) {
  return find_measure(result, name).value_or(kNoValue);
}

TEST(Scores, OfMapsWorkedByHand) {
  EXPECT_EQ(sparsity({8, 0, 0, 0}, {1, 1, 1, 1}), 0.25);
  EXPECT_EQ(sparsity({3, 3, kNoValue}, {1, 5, 0}), 1);
  const GridMaze box(10, 10);
  BinValues along_a_wall(100);
  BinValues in_the_middle(100);
  for (int y = 0; y < 10; ++y) along_a_wall[box.index_of({0, y})] = 5;
  for (const int bin : {44, 45, 54, 55}) in_the_middle[bin] = 5;
  EXPECT_NEAR(border_score(along_a_wall, box).value_or(9), 0.9 / 1.1, 1e-12);
  EXPECT_EQ(border_score(in_the_middle, box), -1);
  for (int x = 1; x < 6; ++x) along_a_wall[x] = kNoValue;
  EXPECT_FALSE(border_score(along_a_wall, box));
}

TEST(Scores, EachAnswersToItsOwnTuning) {
  SimulatedSession session("open-field", 3);
  Track& path = session.track;
  std::vector<double> speeds;
  for (const double time : path.times) {
    path.headings.push_back(wrapped_angle(0.7 * time));
    speeds.push_back(10 + 8 * std::sin(0.3 * time));
  }
  const BinnedTrack track = session.binned();
  const auto field = [&](size_t i, Point centre) {
    return 15 * std::exp(-dot(path.places[i] - centre, path.places[i] - centre) / 50);
  };
  const auto place = session.spikes([&](size_t i) { return field(i, {10, 10}); });
  const auto remapping = session.spikes([&](size_t i) {
    return field(i, i < 7500 ? Point{10, 10} : Point{30, 30});
  });
  const auto directional = session.spikes([&](size_t i) { return 8 * (1 + std::cos(path.headings[i] + 1)); });
  const auto speedy = session.spikes([&](size_t i) { return speeds[i]; });

  EXPECT_GT(split_half_stability(track, place, 1.2), 0.9);
  EXPECT_LT(split_half_stability(track, remapping, 1.2).value_or(9), 0);
  EXPECT_GT(coherence(track.spike_counts(place), track.occupancy(), session.maze), 0.6);
  EXPECT_NEAR(coherence(track.spike_counts(speedy), track.occupancy(), session.maze).value_or(9), 0, 0.25);
  EXPECT_GT(speed_score(track, speedy, speeds), 0.8);
  EXPECT_NEAR(speed_score(track, directional, speeds).value_or(9), 0, 0.1);
  const DirectionTuning tuning = direction_tuning(track, directional).value_or(DirectionTuning{});
  EXPECT_NEAR(tuning.vector_length, 0.5, 0.03);
  EXPECT_NEAR(tuning.preferred, 302.7, 3);
  EXPECT_LT(direction_tuning(track, speedy).value_or(tuning).vector_length, 0.05);
}

TEST(Scores, OnlyAGridHasASpacing) {
  const Result place = result_of(
      "cell-analysis",
      {{"population", "place"}, {"field_width", "0.05"}, {"background_rate", "2"}, {"shuffles", "1"}});
  EXPECT_TRUE(std::isnan(number_in(place, "grid_spacing")));
}

// The animal runs at 20 cm/s for 50 s and then rests for 50 s. The cell fires at 2 Hz, and at rest at 10 Hz.
Document run_and_rest() {
  std::string positions = "t,x,y\n";
  std::string spikes = "cell,t\n";
  for (int frame = 0; frame < 5000; ++frame) {
    const Point place = Point{50, 50} + 40 * direction_at(0.01 * std::min(frame, 2500));
    positions +=
        concat({fixed_text(0.02 * frame, 2), ",", fixed_text(place.x, 3), ",", fixed_text(place.y, 3), "\n"});
    if (frame % (frame < 2500 ? 25 : 5) == 0) spikes += concat({"a,", fixed_text(0.02 * frame, 2), "\n"});
    if (frame % 500 < 40) spikes += concat({"b,", fixed_text(0.02 * frame, 2), "\n"});
  }
  const Document document = open_file("p.csv", positions, Document(catalogue().home()), catalogue());
  return open_file("s.csv", spikes, document, catalogue()).with({{"shuffles", "9"}, {"unit", "a"}});
}

TEST(Filters, LeaveOutSpikesWithTheirTime) {
  const auto with = [](const Settings& settings) {
    return run_document(run_and_rest().with(settings)).result();
  };
  EXPECT_NEAR(number_in(with({}), "mean_rate"), 6, 0.01);
  EXPECT_NEAR(number_in(with({{"min_speed", "5"}}), "mean_rate"), 2, 0.05);
  EXPECT_NEAR(number_in(with({{"min_speed", "5"}}), "duration"), 50, 0.2);
  const Result late = with({{"start_time", "40"}, {"end_time", "60"}});
  EXPECT_NEAR(number_in(late, "duration"), 20, 0.03);
  EXPECT_NEAR(number_in(late, "mean_rate"), 6, 0.06);
  EXPECT_TRUE(refuses([&] { with({{"min_speed", "500"}}); }, "min_speed leaves"));
  EXPECT_TRUE(refuses([&] { with({{"start_time", "500"}}); }, "runs from 0 to 99.98 s"));
}

TEST(Session, EachRowIsThatCellsOwnAnalysis) {
  const Result session = run_document(run_and_rest().with({{"unit", "all"}})).result();
  const Table& cells = session.table("cells");
  ASSERT_EQ(cells.rows.size(), 2);
  EXPECT_EQ(session.figures.back().panels.size(), 2);
  for (size_t row = 0; row < cells.rows.size(); ++row) {
    const Result alone = run_document(run_and_rest().with({{"unit", cells.text(row, "unit")}})).result();
    const std::map<std::string, Datum> values(alone.summary.begin(), alone.summary.end());
    for (size_t column = 1; column < cells.columns.size(); ++column)
      EXPECT_EQ(cells.rows[row][column], values.at(cells.columns[column].name)) << cells.columns[column].name;
  }
}

TEST(Session, SampleNumbersAreAskedAbout) {
  const Document document =
      open_file("s.txt", "30000\n90000\n", run_and_rest().with({{"unit", "ask"}}), catalogue());
  EXPECT_EQ(document.simulate()->question().value_or(Question{}).parameter, "spike_rate");
}

TEST(Walls, APathThatGoesThroughThemFailsTheCheck) {
  for (const char* maze : {"two-rooms", "four-rooms", "hairpin"}) {
    const SimulatedSession session(maze, 5);
    EXPECT_EQ(check_walls(session.binned()).crossings, 0) << maze;
    EXPECT_FALSE(check_walls(BinnedTrack(session.track, {session.maze, {1.6, 0}})).is_passed) << maze;
  }
}

TEST(Foraging, AFastAnimalKeepsMoving) {
  const GridMaze maze = read_maze_spec("four-rooms");
  Random random(1, 0, Purpose::actions);
  const Track track = forage(maze, 400, 20, 50, random);
  EXPECT_EQ(std::adjacent_find(track.places.begin(), track.places.end()), track.places.end());
  EXPECT_GT(track.length(), 0.5 * 400 * 20);
}

}  // namespace
}  // namespace wayfield
