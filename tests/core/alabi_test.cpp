#include <numeric>

#include "app/model/arena_stroke.hpp"
#include "experiment/measure.hpp"
#include "formats/arena_spec.hpp"
#include "formats/maze_spec.hpp"
#include "numeric/angles.hpp"
#include "studies/alabi_2022/batches.hpp"
#include "studies/alabi_2022/field_geometry.hpp"
#include "studies/alabi_2022/protocol.hpp"
#include "support.hpp"

namespace wayfield::alabi {
namespace {

constexpr double kRadius = RobotDefinition::kRadius;

std::string boxed(const std::string& shapes) { return "floor:-5,-5,5,-5,5,5,-5,5;" + shapes; }

double clearance(const Arena& arena, Point point) {
  double least = 1e9;
  for (const Arena::Barrier& barrier : arena.barriers())
    least = std::min(least, distance_between(point, barrier.core) - barrier.radius);
  return least;
}

// Every move that the arena allows is walked again in steps far shorter than the robot.
TEST(Arena, NoMoveCrossesAWallAtAnySpeed) {
  for (const std::string& spec :
       {std::string("cross"), std::string("pool"), std::string("maze:tolman"),
        std::string("maze:corridors:3"),
        std::string("floor:-5,-5,5,-4.5,-1,-3,5,5,0,0.3,-5,5;wall:-4,0,-2,0.2;wall:-4,0,-2,1")}) {
    const Arena arena = read_arena_spec(spec);
    Random random(7, 0, Purpose::actions);
    Point at = ArenaLattice(arena, 24, kRadius).centres[ArenaLattice(arena, 24, kRadius).free.back()];
    int moves = 0;
    for (int attempt = 0; attempt < 3000; ++attempt) {
      const double speed = portable::pow(10, random.uniform(-2, 2));
      const Point to = at + speed * direction_at(random.uniform(0, 7));
      if (!arena.can_move(at, to, kRadius)) continue;
      const int samples = 1 + static_cast<int>(speed / 0.03);
      for (int i = 1; i <= samples; ++i)
        ASSERT_GE(clearance(arena, blend(at, to, 1.0 * i / samples)), kRadius) << spec;
      ASSERT_TRUE(arena.is_free(to, kRadius)) << spec;
      at = to;
      ++moves;
    }
    EXPECT_GT(moves, 600) << spec;
  }
}

TEST(Arena, RaysMeetWallsCornersAndCircles) {
  const Arena arena = read_arena_spec(boxed("circle:3,0,1;wall:-2,-1,-2,1"));
  EXPECT_NEAR(arena.range({0, 0}, {1, 0}, 10), 2, 1e-12);
  EXPECT_NEAR(arena.range({0, 0}, {-1, 0}, 10), 2, 1e-12);
  EXPECT_NEAR(arena.range({0, 0}, compass()[1], 10), 5 * std::numbers::sqrt2, 1e-12);
  EXPECT_EQ(arena.range({0, 0}, {0, 1}, 3), 3);
  const BoundaryCells noisy({.range_noise = 0.2});
  Random noise(1, 0, Purpose::noise);
  Moments ranges;
  for (int i = 0; i < 2500; ++i) ranges.add(noisy.scan(arena, {0, 0}, &noise)[0]);
  EXPECT_NEAR(ranges.mean(), 2, 0.02);
  EXPECT_NEAR(ranges.standard_error() * 50, 0.2, 0.01);
}

TEST(Arena, ShortestPathsRoundObstacles) {
  const auto distance = [](const std::string& shapes) {
    return ArenaPaths(std::make_shared<Arena>(read_arena_spec(boxed(shapes))), {3, 0}, kRadius)
        .distance_from({-3, 0});
  };
  EXPECT_NEAR(distance("goal:0,0").value_or(0), 6, 1e-12);
  const double reach = 1 + kRadius;  // two tangents and an arc
  EXPECT_NEAR(distance("circle:0,0,1").value_or(0),
              2 * std::sqrt(9 - reach * reach) + 2 * reach * std::asin(reach / 3), 0.02);
  EXPECT_GT(distance("wall:-1,-5,-1,3;wall:1,5,1,-3").value_or(0), 13.5);
  EXPECT_FALSE(distance("wall:0,-5,0,4.7"));  // the gap is narrower than the robot
}

TEST(Arena, AConvertedMazeAllowsTheSameMoves) {
  for (const std::string& name : built_in_maze_names()) {
    const GridMaze maze = read_maze_spec(name);
    const Arena arena(arena_from(maze));
    const auto placed = [&](Square square) {
      return arena.least() + (arena.most().x - arena.least().x) / maze.width() * centre_of(square);
    };
    for (int index = 0; index < maze.area(); ++index) {
      const Square square = maze.square_at(index);
      ASSERT_EQ(arena.is_free(placed(square), kRadius), maze.is_open(square)) << name;
      for (const Direction side : kDirections) {
        if (!maze.is_open(square)) continue;
        ASSERT_EQ(arena.can_move(placed(square), placed(step_from(square, side)), kRadius),
                  maze.can_move(square, side))
            << name;
      }
    }
  }
}

TEST(Arena, NamesWhatIsWrong) {
  const auto starting = [](const std::string& shapes, const std::string& start = "random") {
    return [=] {
      document_for("replay-navigation", {{"arena", boxed(shapes)}, {"start", start}}).simulate();
    };
  };
  EXPECT_TRUE(refuses(starting("circle:0,0,1;goal:0,0"), "The goal at 0, 0 is inside a wall"));
  EXPECT_TRUE(refuses(starting("goal:0,0;start:9,0"), "The start at 9, 0 is inside a wall"));
  EXPECT_TRUE(refuses(starting("wall:3,5,5,3;goal:4.5,4.5"), "enclosed"));
  EXPECT_TRUE(refuses(starting("wall:0,-5,0,5;goal:3,0;start:-3,0", "marked"), "unreachable from the start"));
  EXPECT_TRUE(refuses(starting("polygon:0,0,1,1,2,2;goal:3,0"), "no area"));
  EXPECT_TRUE(refuses(starting("polygon:0,0,1,1,1,0,0,1;goal:3,0"), "sides cross"));
  EXPECT_TRUE(refuses(starting("polygon:0,0,1,1;goal:3,0"), "fewer than three corners"));
  EXPECT_TRUE(refuses(starting("circle:0,0"), "takes 3 numbers"));
  EXPECT_TRUE(refuses(starting("start:0,0"), "no goal"));
  for (const std::string& name : built_in_arena_names())
    EXPECT_EQ(write_arena_spec(read_arena_spec(name).plan()), name);
}

TEST(ArenaStroke, DrawsMovesReshapesAndErases) {
  ArenaPlan plan = read_arena_spec(boxed("goal:4,4")).plan();
  const auto stroke = [&](app::ArenaTool tool, Point from, Point to) {
    app::ArenaStroke drawn(plan, tool, from, 0.25);
    drawn.drag_to(to);
    plan = drawn.plan();
    return write_arena_spec(plan).substr(boxed("").size());
  };
  EXPECT_EQ(stroke(app::ArenaTool::box, {0, 0}, {2.01, 2}), "goal:4,4;polygon:0,0,2,0,2,2,0,2");
  EXPECT_EQ(stroke(app::ArenaTool::move, {1, 1}, {0, 1}), "goal:4,4;polygon:-1,0,1,0,1,2,-1,2");
  EXPECT_EQ(stroke(app::ArenaTool::move, {0, 0}, {0, -1}), "goal:4,4;polygon:-1,0,0,-1,1,0,1,2,-1,2");
  EXPECT_EQ(stroke(app::ArenaTool::erase, {0, 1}, {0, 1}), "goal:4,4");
  EXPECT_EQ(stroke(app::ArenaTool::circle, {0, 0}, {1, 0}), "goal:4,4;circle:0,0,1");
  EXPECT_EQ(stroke(app::ArenaTool::move, {0, 1}, {0, 2}), "goal:4,4;circle:0,0,2");
  EXPECT_EQ(stroke(app::ArenaTool::move, {4.1, 4}, {3, -3}), "goal:3,-3;circle:0,0,2");
}

TEST(BoundaryCells, MatchEquationTwo) {
  const Arena arena = read_arena_spec("two-wall");
  for (const bool integrates : {false, true}) {
    const BoundaryDefinition definition{0.5, integrates};
    const BoundaryCells cells(definition);
    const std::vector<double> ranges = cells.scan(arena, {0.3, -0.7}, nullptr);
    std::vector<float> rates(cells.size());
    cells.respond(ranges, rates.data());
    const auto gaussian = [](double x, double width) {
      return std::exp(-x * x / (2 * width * width)) / (width * std::sqrt(2 * std::numbers::pi));
    };
    for (int cell = 0; cell < cells.size(); ++cell) {
      const int k = cell / 48;
      double expected = integrates ? 0 : gaussian(ranges[k] - 0.25 * (cell % 48), 0.5);
      for (int ray = 0; ray < 120 && integrates; ++ray) {
        const double angle = std::remainder(3.0 * ray - 45.0 * k, 360) * kDegree;
        expected += gaussian(ranges[ray] - 0.25 * (cell % 48), 0.5) *
                    gaussian(angle, definition.angular_width) * 3 * kDegree;
      }
      ASSERT_NEAR(rates[cell], 0.254 * expected, 1e-7) << cell;
    }
  }
}

// Equations 3 to 7 as printed: dense, in double precision, with a matrix for each of the eight directions.
class LiteralNetwork {
 public:
  static constexpr int kCells = 150;
  static constexpr int kInputs = 192;

  explicit LiteralNetwork(const CompetitivePlaceCells& cells) : recurrent(8, Matrix(kCells, Vector(kCells))) {
    for (int i = 0; i < kCells * kInputs; ++i)
      input_weights_[i / kInputs][i % kInputs] = cells.weight(i / kInputs, i % kInputs);
  }

  using Vector = std::vector<double>;
  using Matrix = std::vector<Vector>;

  void update(const FloatVector& b, double heading) {
    const double inhibition = 0.3 * std::accumulate(b.begin(), b.end(), 0.0) + 0.1 * sum(rates);
    for (int i = 0; i < kCells; ++i) {
      potentials_[i] += 0.3 * (std::inner_product(b.begin(), b.end(), input_weights_[i].begin(), 0.0) -
                               inhibition - potentials_[i]);
      rates[i] = std::tanh(std::max(potentials_[i], 0.0));
      traces_[i] += 0.06 * (rates[i] - traces_[i]);
      for (int j = 0; j < kInputs && rates[i] > 0; ++j) {
        input_weights_[i][j] += 0.096 * rates[i] * (b[j] - rates[i] * input_weights_[i][j] / std::sqrt(0.5));
      }
    }
    for (int k = 0; k < 8; ++k) {
      head_traces_[k] += 0.06 * (std::cos(heading - 45 * kDegree * k) - head_traces_[k]);
      for (int i = 0; i < kCells; ++i) {
        for (int j = 0; j < kCells && traces_[i] > 0; ++j)
          recurrent[k][i][j] += 10 * head_traces_[k] * (rates[i] * traces_[j] - rates[j] * traces_[i]);
      }
    }
  }

  Vector preplay(int k) const {
    Vector imagined;
    for (int i = 0; i < kCells; ++i) {
      imagined.push_back(std::tanh(
          std::max(0.0, std::inner_product(rates.begin(), rates.end(), recurrent[k][i].begin(), -rates[i]))));
    }
    return imagined;
  }

  // Algorithm 1, with rows normalised and a gain of 4.
  Vector replay() const {
    Matrix strongest = recurrent[0];
    for (int i = 0; i < 8 * kCells * kCells; ++i) {
      double& entry = strongest[i / kCells % kCells][i % kCells];
      entry = std::max(entry, recurrent[i / kCells / kCells][i / kCells % kCells][i % kCells]);
    }
    Vector z = rates;
    Vector change(kCells);
    for (int t = 0; t < 16; ++t) {
      const Vector old = z;
      for (int i = 0; i < kCells; ++i) {
        change[i] += std::exp(-t / 4.0) * old[i] / *std::max_element(old.begin(), old.end());
        const double row = sum(strongest[i]);
        z[i] = std::tanh(
            old[i] +
            (row > 0 ? 4 * std::inner_product(old.begin(), old.end(), strongest[i].begin(), 0.0) / row : 0));
      }
    }
    return peak_scaled(change);
  }

  Vector rates = Vector(kCells);
  std::vector<Matrix> recurrent;

 private:
  Matrix input_weights_ = Matrix(kCells, Vector(kInputs));
  Vector potentials_ = Vector(kCells);
  Vector traces_ = Vector(kCells);
  Vector head_traces_ = Vector(8);
};

void expect_same(const Activity& sparse, const std::vector<double>& dense, double tolerance) {
  std::vector<double> rates(dense.size());
  for (const auto& [cell, rate] : sparse) rates[cell] = rate;
  for (size_t cell = 0; cell < dense.size(); ++cell) ASSERT_NEAR(rates[cell], dense[cell], tolerance) << cell;
}

TEST(SparseNetwork, FollowsTheLiteralEquations) {
  constexpr int kCells = LiteralNetwork::kCells;
  const Arena arena = read_arena_spec("bar");
  const BoundaryCells boundary({});
  Random random(2, 0, Purpose::neurons);
  CompetitivePlaceCells cells({.cells = kCells}, boundary.size(), random, boundary.projection());
  TransitionWeights transitions({}, kCells);
  LiteralNetwork literal(cells);
  FloatVector input(boundary.size());
  Point at{3.5, -1};
  double total_firing = 0;
  for (int step = 0; step < 400; ++step) {
    const double heading = 1.5 + 0.004 * step + std::sin(0.05 * step);
    if (arena.can_move(at, at + 0.0357 * direction_at(heading), kRadius))
      at = at + 0.0357 * direction_at(heading);
    boundary.respond(boundary.scan(arena, at, nullptr), input.data());
    cells.update(input, true);
    transitions.learn(cells.activity(), direction_at(heading));
    literal.update(input, heading);
    expect_same(cells.activity(), literal.rates, 1e-5);
    total_firing += total_rate(cells.activity());
  }
  ASSERT_GT(total_firing, 100);
  ASSERT_FALSE(cells.activity().empty());
  for (int k = 0; k < 8; ++k) {
    for (int i = 0; i < kCells * kCells; ++i)
      ASSERT_NEAR(transitions.weight(k, i / kCells, i % kCells), literal.recurrent[k][i / kCells][i % kCells],
                  1e-4);
    expect_same(transitions.preplay(cells.activity())[k], literal.preplay(k), 1e-4);
  }
  std::vector<double> weights(kCells);
  add_replay(transitions.replay(cells.activity(), {}), 4, weights);
  const std::vector<double> expected = literal.replay();
  for (int cell = 0; cell < kCells; ++cell) EXPECT_NEAR(weights[cell], expected[cell], 1e-3);

  for (int step = 0; step < 200; ++step) cells.update(input, false);
  std::vector<double> settled(kCells);
  for (const auto& [cell, rate] : cells.activity()) settled[cell] = rate;
  expect_same(cells.steady_state(input), settled, 1e-5);
}

std::shared_ptr<alabi::Setup> navigation_setup(const Settings& settings) {
  return std::make_shared<alabi::Setup>(read_options<RobotOptions>(
      document_for("replay-navigation", settings), [](RobotOptions& options, Binder& bind) {
        options.declare_fields(bind, 1);
        options.declare_map(bind);
        options.declare_navigation(bind);
      }));
}

TEST(Navigation, ADryRunFromAnotherExperimentChangesNothing) {
  const Settings small{{"dry_run", "400"}, {"place_cells", "200"}, {"range_noise", "0.1"}};
  Settings goalless = small;
  goalless.insert(goalless.end(), {{"runs", "30"}, {"exploration", "1"}});
  result_of("new-goals", goalless);
  // Among thirty robots, some would start too near the goal, and so start elsewhere than with no goal.
  for (const char* depression : {"0.6", "0.1"}) {
    Settings settings = small;
    settings.insert(settings.end(), {{"depression", depression}, {"step_limit", "900"}});
    const auto setup = navigation_setup(settings);
    for (int run = 0; run < 30; ++run) {
      Protocol alone(setup, 0, run);
      Protocol sharing = alone;
      sharing.share_dry_run();
      for (Protocol* each : {&alone, &sharing}) each->run_until(Protocol::Phase::done);
      ASSERT_EQ(sharing.robot().position().x, alone.robot().position().x) << run;
      ASSERT_EQ(total_rate(sharing.robot().activity()), total_rate(alone.robot().activity())) << run;
    }
  }
}

TEST(Navigation, EachGoalHasItsOwnMap) {
  const auto setup = navigation_setup({{"arena", boxed("goal:-3,-3;goal:3,3")}});
  Protocol protocol(setup, 0, 0);
  protocol.run_until(Protocol::Phase::done);
  ASSERT_EQ(protocol.visits().size(), 8U);
  for (size_t goal = 0; goal < 2; ++goal) {
    const auto rate_at = [&](size_t place) {
      return reward_rate(protocol.reward_weights(goal), protocol.robot().steady_state(setup->goals[place]));
    };
    EXPECT_GT(rate_at(goal), 3 * rate_at(1 - goal));
  }
}

TEST(Navigation, ARunThatNeverArrivesIsReported) {
  const Result result =
      result_of("replay-navigation", {{"step_limit", "20"}, {"dry_run", "0"}, {"runs", "2"}});
  EXPECT_EQ(result.table("rounds").number(0, "never_arrived"), 2);
  EXPECT_NE(result.notes.at(0).text.find("8 runs never arrived"), std::string::npos);
  EXPECT_EQ(result.figures.at(1).panels.at(0).note, "Never arrived");
  for (const auto& [name, value] : measures_of(result))
    EXPECT_TRUE(name.find("indirectness") == std::string::npos && name.find("pearson") == std::string::npos)
        << name;
  EXPECT_TRUE(result.figures.at(0).panels.at(0).layers.empty());
}

TEST(Navigation, ARunThatIsCutShortDoesNotBeatTheShortestPath) {
  const Result result =
      result_of("replay-navigation", {{"step_limit", "100"}, {"dry_run", "0"}, {"runs", "40"}});
  const std::vector<Layer>& boxes = result.figures.at(0).panels.at(0).layers;
  ASSERT_FALSE(boxes.empty());
  for (const Layer& box : boxes) EXPECT_EQ(std::get<Box>(box).percentiles[0], 0);
}

TEST(Navigation, TheReaderCanSteerToTheGoalAndTryAnother) {
  const auto replay = live_run_of(document_for("replay-navigation", {{"start", "marked"}, {"dry_run", "0"}}));
  for (int frame = 0; frame < 100 && !replay->status().starts_with("Replay"); ++frame)
    replay->point(0, {-3, -3}, false);
  EXPECT_EQ(replay->status(), "Replay, step 1 of 16");
  EXPECT_TRUE(replay->detail(3).panels.at(0).note.starts_with("7.9 m; shortest 7.9"));
  replay->point(1, {0, 0}, true);
  while (!replay->is_finished()) replay->step();
  const Heat map = std::get<Heat>(replay->world({}).layers.front());
  EXPECT_GT(map.values[12 * 24 + 12], 0.8);
  EXPECT_LT(map.values[2 * 24 + 21], 0.2);
}

// A robot that has driven two laps of a circle, so that it can imagine steps.
ReplayRobot circled_robot(const Settings& settings) {
  const auto setup = navigation_setup(settings);
  ReplayRobot robot(setup->variants.front().robot, setup->arena, 0);
  robot.put_at({0, 0});
  for (int step = 0; step < 240; ++step) robot.move(direction_at(3 * kDegree * step), true);
  return robot;
}

std::vector<double> uneven_weights() {
  Random random(3, 0, Purpose::code);
  std::vector<double> weights(1000);
  for (double& weight : weights) weight = random.uniform(0.5, 1);
  return weights;
}

Decision decision_of(const Settings& settings, std::vector<double> weights) {
  return circled_robot(settings).decide(weights);
}

TEST(PrintedRobot, HeadsInThePlainMeanOfEquationNine) {
  const Decision decision = decision_of({{"model", "printed"}}, uneven_weights());
  // With every direction usable, subtracting the least would change nothing.
  const Decision walled =
      decision_of({{"model", "printed"}, {"look_ahead", "3"}, {"arena", boxed("goal:3,3;wall:-1,-2,1,-2")}},
                  uneven_weights());
  ASSERT_FALSE(walled.is_usable[6]);
  for (const Decision& each : {decision, walled}) {
    Point pull;
    for (int k = 0; k < kCompassPoints; ++k) pull = pull + each.values[k] * compass()[k];
    ASSERT_TRUE(each.heading);
    EXPECT_NEAR(dot(*each.heading, unit_along(pull)), 1, 1e-12);
  }
}

TEST(PrintedRobot, ExploresWhereItsRewardCellIsSilent) {
  std::vector<double> weights = uneven_weights();
  const ReplayRobot robot = circled_robot({{"model", "printed"}});
  for (const ActiveCell& active : robot.activity()) weights[active.cell] = 0;
  EXPECT_FALSE(decision_of({{"model", "printed"}}, weights).heading);
  EXPECT_TRUE(decision_of({{"model", "printed"}, {"unrewarded_place", "preplay"}}, weights).heading);
}

TEST(PrintedRobot, TheCodesThresholdReadsTheChosenSector) {
  const Decision free = decision_of({{"model", "printed"}}, uneven_weights());
  ASSERT_TRUE(free.heading);
  const double degrees = std::fmod(std::atan2(free.heading->y, free.heading->x) / kDegree + 360, 360);
  const double chosen = free.values[static_cast<int>(degrees / 45)];
  const auto exploits = [](const char* test, double threshold) {
    return decision_of(
               {{"model", "printed"}, {"threshold_test", test}, {"threshold", fixed_text(threshold, 6)}},
               uneven_weights())
        .heading.has_value();
  };
  EXPECT_TRUE(exploits("chosen", chosen - 1e-5));
  EXPECT_FALSE(exploits("chosen", chosen + 1e-5));
  EXPECT_TRUE(exploits("best", chosen + 1e-5));
}

TEST(PrintedRobot, PushesOnAtAWallAndThenTurnsAndDevaluesThePlace) {
  const auto setup = navigation_setup({{"model", "printed"}, {"arena", "two-wall"}, {"dry_run", "2000"}});
  Protocol protocol(setup, 0, 0);
  int pushes = 0;
  int turns = 0;
  while (protocol.phase() != Protocol::Phase::done && turns < 20) {
    const Point heading = protocol.heading();
    const bool is_pressed = protocol.robot().is_blocked(heading);
    const Activity activity = protocol.robot().activity();
    const std::vector<double> before = protocol.depressed_weights();
    protocol.step();
    if (!is_pressed || before.empty() || !protocol.decision() || !protocol.decision()->heading) continue;
    if (protocol.depressed_weights() == before) {
      ASSERT_EQ(length(protocol.heading() - heading), 0);
      ++pushes;
      continue;
    }
    ++turns;
    ASSERT_NEAR(dot(protocol.heading(), heading), 0.5, 1e-9);
    for (const auto& [cell, rate] : activity) {
      ASSERT_NEAR(protocol.depressed_weights()[cell],
                  before[cell] * (1 - 0.2 * rate) - 0.4 * rate * protocol.reward_weights(0)[cell], 1e-12);
    }
  }
  EXPECT_GT(pushes, 0);
  EXPECT_GT(turns, 0);
}

TEST(PrintedRobot, ArrivesOnlyWithTheAuthorsRules) {
  const auto lost = [](Settings settings) {
    settings.insert(settings.end(),
                    {{"runs", "4"}, {"dry_run", "4000"}, {"start", "marked"}, {"step_limit", "30000"}});
    return std::get<double>(result_of("alabi-2022/published-values", settings).summary.front().second);
  };
  EXPECT_EQ(lost({}), 0);
  EXPECT_GT(lost({{"wall_rule", "stop"}, {"unrewarded_place", "preplay"}}), 0);
}

TEST(Navigation, AMapCanBeJudgedOnlyWhereTheRobotWalked) {
  const auto setup = navigation_setup({{"arena", boxed("goal:-4,0;wall:-5,0.35,4,0.35")}});
  std::vector<Point> walk;
  for (int i = 0; i < 30; ++i) walk.push_back({-4 + 0.2 * i, 0.1});
  // It falls along the walk, and is highest everywhere else, even just behind the wall.
  std::vector<double> map;
  for (const int cell : setup->lattice.free) {
    const Point place = setup->lattice.centres[cell];
    map.push_back(place.y > -0.61 && place.y < 0.35 ? -length(place - setup->goals.front()) : 1);
  }
  EXPECT_NEAR(setup->map_correlation(map, setup->goal_paths.front(), walk), -1, 1e-3);
  EXPECT_GT(setup->map_correlation(map, setup->goal_paths.front()), 0);
}

TEST(Batches, GiveTheChanceOfThePapersCorrelation) {
  Random random(5, 0, Purpose::code);
  std::vector<double> first;
  std::vector<double> unrelated;
  std::vector<double> related;
  for (int i = 0; i < 20000; ++i) {
    const auto [x, y] = random.normal_pair();
    first.push_back(100 + x);
    unrelated.push_back(y);
    related.push_back(-0.53 * x + 0.848 * y);
  }
  // Student's t, with 18 degrees of freedom, gives 0.0081.
  const BatchCorrelations by_chance = batch_correlations(first, unrelated, 1);
  EXPECT_NEAR(by_chance.share_as_low.value, 0.0081, 0.0025);
  EXPECT_NEAR(by_chance.median.value, 0, 0.02);
  const Estimate share = batch_correlations(first, related, 1).share_as_low;
  EXPECT_LT(share.low, 0.525);
  EXPECT_GT(share.high, 0.525);
}

TEST(FieldGeometry, OnlyAConvexFieldFillsItsHull) {
  EXPECT_EQ(hull_share({{2, 3}}), 1);
  EXPECT_EQ(hull_share({{0, 0}, {1, 0}, {2, 0}, {0, 1}, {1, 1}, {0, 2}}), 1);
  EXPECT_DOUBLE_EQ(hull_share({{0, 0}, {1, 0}, {2, 0}, {0, 1}, {0, 2}}), 5.0 / 6);
  EXPECT_EQ(hull_share({{0, 0}, {3, 3}}), 0.5);
}

TEST(FieldGeometry, ARepeatIsAlikeOnlyAtTheSamePlaceInAnotherRoom) {
  const Arena arena = read_arena_spec(boxed("wall:0,-5,0,5"));
  const ArenaLattice lattice(arena, 24, kRadius);
  const auto judged = [&](Point second) {
    std::vector<double> rates;
    for (const int cell : lattice.free) {
      const auto is_near = [&](Point place) { return length(lattice.centres[cell] - place) < 0.3; };
      rates.push_back(is_near({-4, -3}) ? 1 : is_near(second) ? 0.5 : 0);
    }
    return RepeatJudge(arena, lattice).repeats_alike(rates);
  };
  EXPECT_EQ(judged({1, -3}), true);
  EXPECT_EQ(judged({4, 3}), false);
  EXPECT_EQ(judged({-4, 3}), std::nullopt);  // in sight of the peak
}

}  // namespace
}  // namespace wayfield::alabi
