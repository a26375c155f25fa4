#include <algorithm>
#include <numbers>

#include "cells/basis.hpp"
#include "cells/graph_cells.hpp"
#include "formats/maze_spec.hpp"
#include "numeric/kernels.hpp"
#include "support.hpp"
#include "world/maze_generators.hpp"

namespace wayfield {
namespace {

using Mark = GridMaze::Mark;

BasisDefinition named(std::string_view name) { return {basis_kinds()[basis_index(name)]}; }

TEST(GridMaze, PathsGoRoundWallsAndBlockedSquares) {
  GridMaze maze(4, 3);
  maze.set_wall({1, 0}, Direction::west);
  maze.set({1, 1}, Mark::blocked);
  const StateGraph graph(maze);
  EXPECT_EQ(graph.size(), 11);
  EXPECT_FALSE(maze.can_move({0, 0}, Direction::east));
  EXPECT_EQ(graph.distances_from(0)[graph.state_at({1, 0})], 7);
  maze.set_wall({0, 0}, Direction::south);
  EXPECT_EQ(StateGraph(maze).distances_from(0)[1], kUnreachable);
}

TEST(GridMaze, WallLinesAreMergedAndResizingKeepsAGoal) {
  GridMaze maze(5, 4);
  EXPECT_EQ(maze.wall_lines().size(), 4U);
  maze.set({4, 3}, Mark::goal);
  EXPECT_TRUE(maze.resized(2, 2).has({1, 1}, Mark::goal));
  EXPECT_TRUE(refuses([] { GridMaze(100000, 100000); }, "100000 × 100000"));
}

TEST(Generators, EveryMazeIsConnectedAndFollowsItsSeed) {
  for (const MazeStyle style : {MazeStyle::rooms, MazeStyle::corridors, MazeStyle::scattered}) {
    for (int seed = 0; seed < 200; ++seed) {
      const GridMaze maze = generate_maze(style, 1 + seed % 29, 1 + seed % 23, seed);
      const std::vector<int> distances = StateGraph(maze).distances_from(0);
      ASSERT_EQ(std::count(distances.begin(), distances.end(), kUnreachable), 0) << seed;
      ASSERT_EQ(maze.squares_with(Mark::goal).size(), 1U);
    }
    EXPECT_TRUE(generate_maze(style, 20, 20, 1) == generate_maze(style, 20, 20, 1));
    EXPECT_FALSE(generate_maze(style, 20, 20, 1).wall_lines().size() == 4);
    EXPECT_FALSE(generate_maze(style, 20, 20, 1) == generate_maze(style, 20, 20, 2));
  }
}

TEST(Embedding, StraightensABentCorridor) {
  GridMaze maze(10, 2);
  for (int x = 0; x < 9; ++x) maze.set_wall({x, 0}, Direction::south);
  const Embedding embedding = embed(StateGraph(maze));
  EXPECT_LT(embedding.stress, 1e-4);
  EXPECT_NEAR(length(embedding.points[0] - embedding.points[10]), 19, 0.05);
}

TEST(Embedding, LiesOnTheMazeUnturnedAndUnmirrored) {
  const StateGraph graph(GridMaze(12, 7));
  const std::vector<Point> embedded = unit_coordinates(embed(graph).points);
  const std::vector<Point> plain = unit_coordinates(graph.centres());
  for (int state = 0; state < graph.size(); ++state) EXPECT_LT(length(embedded[state] - plain[state]), 0.1);
}

TEST(Embedding, KeepsDisconnectedPartsAtTheirEuclideanDistance) {
  GridMaze maze(7, 1);
  for (int x = 1; x < 6; ++x) maze.set({x, 0}, Mark::blocked);
  const Embedding embedding = embed(StateGraph(maze));
  EXPECT_NEAR(length(embedding.points[0] - embedding.points[1]), 6, 0.01);
}

TEST(Embedding, LandmarksGiveNearlyTheFullLayout) {
  const StateGraph graph(read_maze_spec("two-rooms"));
  const Embedding full = embed(graph);
  const Embedding sparse = embed(graph, graph.size() / 4);
  Moments gaps;
  for (int state = 0; state < graph.size(); ++state)
    gaps.add(length(full.points[state] - sparse.points[state]));
  EXPECT_GT(gaps.mean(), 0);
  EXPECT_LT(gaps.mean(), 1);
}

TEST(Embedding, FoldsInTheCupAndInNoneOfThePapersMazes) {
  for (const char* name :
       {"open-field", "barrier", "two-barriers", "two-rooms", "four-rooms", "switchback", "cup"}) {
    const StateGraph graph(read_maze_spec(name));
    EXPECT_EQ(folded_states(graph, embed(graph).points).empty(), std::string_view(name) != "cup") << name;
  }
}

TEST(Cells, GridCellsRepeatOnATriangularLattice) {
  const GridCell cell = GridCell::peaking_at({0.2, 0.3}, 0.4, 0);
  for (int k = 0; k < 6; ++k) {
    const double angle = k * std::numbers::pi / 3;
    EXPECT_NEAR(cell.rate(Point{0.2, 0.3} + 0.4 * Point{std::cos(angle), std::sin(angle)}), 3, 1e-12);
  }
  EXPECT_NEAR(cell.rate({0.4, 0.3}), -1, 1e-12);
}

TEST(Cells, ThePapersBasesHaveItsSizes) {
  const GridMaze maze = read_maze_spec("barrier");
  EXPECT_EQ(make_basis(maze, named("euclidean-place")).features.columns(), 400);
  EXPECT_EQ(make_basis(maze, named("geodesic-grid")).features.columns(), 401);
}

TEST(Cells, EveryBasisHasUnitRowsInAwkwardMazes) {
  GridMaze split(9, 5);
  for (int y = 0; y < 5; ++y) split.set_wall({4, y}, Direction::east);
  for (const Direction side : kDirections) split.set_wall({1, 1}, side);
  for (const GridMaze& maze : {GridMaze(2, 1), GridMaze(1, 40), split}) {
    for (const BasisKind& kind : basis_kinds().subspan(1)) {
      const Basis basis = make_basis(maze, {kind});
      for (int state = 0; state < basis.states; ++state)
        ASSERT_NEAR(basis.gram[state][state], 1, 1e-5) << kind.name;
    }
  }
}

// In an open room the Laplacian's eigenvectors are products of cosines, many with equal eigenvalues.
TEST(Cells, TheSparseLaplacianFindsEverySmoothEigenvector) {
  constexpr int kSide = 30;
  const StateGraph graph(GridMaze(kSide, kSide));
  std::vector<double> expected;
  const auto along = [](int k) { return 2 - 2 * std::cos(std::numbers::pi * k / kSide); };
  for (int i = 0; i < kSide * kSide; ++i) expected.push_back(along(i / kSide) + along(i % kSide));
  std::sort(expected.begin(), expected.end());
  const FloatMatrix rates = laplacian_rates(graph, 64);
  for (int cell = 0; cell < rates.columns(); ++cell) {
    double roughness = 0;
    double size = 0;
    for (int state = 0; state < graph.size(); ++state) {
      for (const int next : graph.moves(state))
        roughness += rates[state][cell] * (rates[state][cell] - rates[next][cell]);
      size += rates[state][cell] * rates[state][cell];
    }
    EXPECT_NEAR(roughness / size, expected[cell], 1e-4) << cell;
  }
}

TEST(Cells, SuccessorFieldsObeyTheirBellmanEquation) {
  const StateGraph graph(read_maze_spec("tolman"));
  constexpr int kTarget = 17;
  const FloatMatrix rates = successor_rates(graph, 0.9, 400);
  for (int state = 0; state < graph.size(); ++state) {
    Moments neighbours;
    for (const int next : graph.moves(state)) {
      if (next != state) neighbours.add(rates[next][kTarget]);
    }
    EXPECT_EQ(std::abs(rates[state][kTarget] - 0.9 * neighbours.mean()) > 1e-6, state == kTarget) << state;
  }
}

TEST(Cells, PathPlaceFieldsFallWithPathDistance) {
  const StateGraph graph(read_maze_spec("four-rooms"));
  const FloatMatrix rates = path_place_rates(std::array{PlaceCell{{0.475, 0.475}, 0.1}}, graph);
  EXPECT_FLOAT_EQ(rates[graph.state_at({9, 9})][0], 1);
  EXPECT_NEAR(rates[graph.state_at({8, 8})][0], std::exp(-4 / (2 * 2.5 * 2.5)), 1e-6);
  EXPECT_LT(rates[graph.state_at({10, 9})][0], 1e-6);
}

}  // namespace
}  // namespace wayfield
