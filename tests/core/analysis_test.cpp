#include "analysis/grid_measures.hpp"
#include "cells/population.hpp"
#include "experiment/measure.hpp"
#include "formats/maze_spec.hpp"
#include "import/open.hpp"
#include "support.hpp"
#include "world/maze_paths.hpp"

namespace wayfield {
namespace {

double measure(const Result& result, std::string_view name) {
  return find_measure(result, name).value_or(kNoValue);
}

std::string geometry_of(const std::string& population, const std::string& maze, int seed,
                        const Settings& more = {}) {
  const Settings settings{{"population", population},
                          {"maze", maze},
                          {"seed", std::to_string(seed)},
                          {"shuffles", "1"},
                          {"bin", "5"}};
  for (const auto& [name, value] :
       run_document(document_for("cell-analysis", settings).with(more)).result().summary) {
    if (name == "field_geometry") return std::get<std::string>(value);
  }
  return "";
}

TEST(Smoothing, IsGaussianInTheOpenAndStopsAtWalls) {
  GridMaze maze(21, 21);
  BinValues impulse(maze.area());
  impulse[maze.index_of({10, 10})] = 1;
  const BinValues open = smoothed(impulse, maze, 2);
  for (const int offset : {0, 2, 4})
    EXPECT_NEAR(open[maze.index_of({10 + offset, 10})],
                std::exp(-offset * offset / 8.0) / (8 * std::numbers::pi), 3e-4);
  for (int y = 0; y < 21; ++y) maze.set_wall({10, y}, Direction::east);
  const BinValues walled = smoothed(impulse, maze, 2);
  EXPECT_EQ(walled[maze.index_of({11, 10})], 0);
  EXPECT_NEAR(sum(walled), 1, 1e-12);
}

TEST(RateMaps, InformationAndFieldsOfKnownMaps) {
  EXPECT_DOUBLE_EQ(spatial_information({8, 0, 0, 0}, {1, 1, 1, 1}), 2);
  EXPECT_NEAR(spatial_information({3, 3, kNoValue, 3}, {1, 5, 0, 2}), 0, 1e-15);
  GridMaze maze(5, 1);
  EXPECT_EQ(firing_fields({5, 4, 6, 0.1, 3}, maze, 0.3, 1).size(), 2);
  maze.set_wall({0, 0}, Direction::east);
  EXPECT_EQ(firing_fields({5, 4, 6, 0.1, 3}, maze, 0.3, 1).size(), 3);
}

TEST(GridScore, TellsHexagonsFromSquares) {
  BinValues squares;
  for (int i = 0; i < 1600; ++i)
    squares.push_back(2 + std::cos(i % 40 * 0.5) + std::cos(std::floor(i / 40.0) * 0.5));
  EXPECT_LT(grid_score({squares, 40}).value_or(9), 0);
  EXPECT_FALSE(grid_score({BinValues(1600, 3.0), 40}));
  const Result grid = result_of("cell-analysis", {{"grid_spacing", "0.33"}, {"shuffles", "30"}});
  EXPECT_GT(measure(grid, "grid_score"), 1.1);
  EXPECT_NEAR(measure(grid, "grid_spacing"), 33, 1);
  EXPECT_NEAR(measure(grid, "grid_orientation"), 10, 2);  // its waves run at 40°, and so its rows at 10°
  EXPECT_DOUBLE_EQ(measure(grid, "grid_score_p"), 1.0 / 31);
}

TEST(ShuffleTest, DoesNotFindPlaceInNoise) {
  const Result noise = result_of(
      "cell-analysis", {{"peak_rate", "0.1"}, {"background_rate", "5"}, {"shuffles", "50"}, {"bin", "5"}});
  EXPECT_GT(measure(noise, "spatial_information_p"), 0.05);
}

TEST(FieldTest, RecoversTheTruthAndDeclinesWithoutEvidence) {
  for (const int seed : {11, 12, 13}) {
    EXPECT_EQ(geometry_of("wall-place", "two-rooms", seed, {{"duration", "1800"}}), "geodesic");
    EXPECT_EQ(geometry_of("place", "two-rooms", seed, {{"duration", "1800"}}), "euclidean");
  }
  EXPECT_EQ(geometry_of("wall-place", "open-field", 11), "cannot tell");
  EXPECT_EQ(geometry_of("place", "two-rooms", 11, {{"centre_x", "0.1"}, {"field_width", "0.06"}}),
            "cannot tell");
  EXPECT_EQ(geometry_of("place", "two-rooms", 11, {{"peak_rate", "0.1"}, {"background_rate", "5"}}),
            "cannot tell");
  EXPECT_EQ(geometry_of("place", "two-rooms", 11, {{"duration", "2"}}), "cannot tell");
}

TEST(GeodesicDistance, IsTheStraightLineUntilAWallIsInTheWay) {
  const GridMaze maze = read_maze_spec("two-rooms");
  const std::vector<double> distances = geodesic_distances(maze, {9, 2});
  EXPECT_EQ(distances[maze.index_of({6, 6})], 5);
  EXPECT_GT(distances[maze.index_of({10, 2})], 30);
}

TEST(Foraging, NeverCrossesAWall) {
  const GridMaze maze = read_maze_spec("switchback");
  Random random(1, 0, Purpose::actions);
  const Track track = forage(maze, 5, 200, 50, random);
  for (size_t i = 1; i < track.places.size(); ++i) {
    const Point step = track.places[i] - track.places[i - 1];
    if (length(step) > 0) {
      ASSERT_GT(wall_range(maze, track.places[i - 1], (1 / length(step)) * step), length(step));
    }
  }
  EXPECT_GT(track.length(), 900);
}

TEST(Populations, EachKindVariesWithinItsRange) {
  const GridMaze maze = read_maze_spec("twin-boxes");
  Random random(1, 0, Purpose::actions);
  const Track track = forage(maze, 20, 10, 50, random);
  for (const auto& [kind, label] : population_kinds()) {
    const auto population =
        make_population(maze, {population_kind(kind), 37}, Random(1, 0, Purpose::neurons));
    std::vector<float> rates(40);
    float least = 1;
    float most = 0;
    for (const Point place : track.places) {
      population->respond(place, {1, 0}, rates.data());
      least = std::min(least, *std::min_element(rates.begin(), rates.begin() + population->size()));
      most = std::max(most, *std::max_element(rates.begin(), rates.begin() + population->size()));
    }
    EXPECT_TRUE(least >= 0 && least < 0.1 && most > 0.7 && most <= 1.001)
        << kind << " " << least << " " << most;
  }
}

TEST(Populations, BoundaryCellsFollowTheirGaussians) {
  const GridMaze maze = read_maze_spec("open-field");
  std::array<float, 24> rates{};
  // 4.5 squares from the east wall, of 20 squares that count as 10 m.
  make_population(maze, {population_kind("boundary"), 24}, Random(1, 0, Purpose::neurons))
      ->respond({15.5, 10}, {1, 0}, rates.data());
  for (int ring = 0; ring < 3; ++ring)
    EXPECT_NEAR(rates[8 * ring], std::exp(-std::pow((2.25 - 2 * ring) / 0.5, 2) / 2), 1e-5) << ring;
}

TEST(CellActivity, ExportsSpikesThatTheAnalysisReadsBack) {
  const Job job = run_document(document_for("cell-activity", {{"population", "grid"}, {"cells", "2"}}));
  std::map<std::string, std::string> files;
  for (const Export& file : job.simulation().files()) files[file.file_name] = file.bytes();
  Document document = catalogue().open("maze-learning");
  for (const char* name : {"positions.csv", "spikes-grid.csv"})
    document = open_file(name, files[name], document, catalogue());
  EXPECT_EQ(document.simulate()->question().value_or(Question{}).options,
            (std::vector<std::string>{"1", "2", "all"}));
  const Result result = run_document(document.with({{"unit", "2"}, {"shuffles", "1"}})).result();
  EXPECT_NEAR(measure(result, "grid_spacing"), 40, 1.5);
  Moments rates;
  for (const std::string& line : split(trim(files["rates-grid.csv"]), '\n')) {
    if (const auto rate = parse_number(split(line, ',').back())) rates.add(*rate);
  }
  EXPECT_NEAR(measure(result, "spikes"), 600 * rates.mean(), 4 * std::sqrt(600 * rates.mean()));
  EXPECT_EQ(measure(result, "spikes_left_out"), 0);
}

}  // namespace
}  // namespace wayfield
