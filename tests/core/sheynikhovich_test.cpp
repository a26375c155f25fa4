// Each fast form against the literal equation, and the parts that the claims do not reach.
#include <complex>
#include <numeric>

#include "learning/action_cells.hpp"
#include "numeric/vector_path.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/passes.hpp"
#include "studies/sheynikhovich_2009/rooms.hpp"
#include "studies/sheynikhovich_2009/water_maze_rat.hpp"
#include "support.hpp"

namespace wayfield::sheynikhovich {
namespace {

std::shared_ptr<const CognitiveMap> explored(RoomName room, int views) {
  return std::make_shared<CognitiveMap>(
      Explorer({named_room(room), views}, Random(5, 0, Purpose::code)).finish());
}

TEST(Atan2, AgreesWithTheLibrary) {
  for (int i = -40; i <= 40; ++i) {
    for (const double x : {-3.0, -1e-3, 0.0, 0.7, 50.0})
      EXPECT_NEAR(portable::atan2(i / 7.0, x), std::atan2(i / 7.0, x), 1e-15);
  }
}

TEST(Camera, PutsEdgesWhereGeometrySays) {
  Image image;
  render({.length = 2, .width = 2, .landmarks = {{Landmark::Form::rectangle, 2.5, 0.1}}}, {{0.5, 0}, 0},
         image);
  double grey_rows = 0;
  for (int row = 0; row < Image::kRows; ++row) grey_rows += 2 * (1 - image.at(row, Image::kColumns / 2));
  EXPECT_NEAR(grey_rows, 0.6 / 0.5 * Image::kRows / 2.02, 0.01);
  const auto column_at = [](double angle) {
    return static_cast<int>(Image::kColumns / 2.0 + angle / Image::kPixelAngle);
  };
  EXPECT_NEAR(image.at(20, column_at(std::atan2(1, -0.5))), 0, 1e-6);
  EXPECT_NEAR(image.at(20, column_at(std::atan2(-1, -0.5))), 0.5, 1e-6);
}

TEST(Camera, ThePoolWallHidesWhatIsBehindIt) {
  Image image;
  render(named_room(RoomName::b_i), {{0.5, 0}, 0}, image);
  for (int row = 0; row < 68; ++row) EXPECT_NEAR(image.at(row, Image::kColumns / 2), 0.5, 1e-6) << row;
}

TEST(GaborFilters, MatchTheDirectSumOfEquationA2) {
  Eye eye;
  eye.look(named_room(RoomName::b_i), {{0.1, -0.2}, 1});
  double largest = 0;
  for (int index = 0; index < Snapshot::kSize; index += 7) {
    const int column = index % 96;
    const int orientation = index / 96 % 8;
    const int row = index / 96 / 8;
    const double angle = orientation * 22.5 * kDegree;
    std::complex<double> response;
    std::complex<double> kernel_sum;
    double envelope_sum = 0;
    double mean = 0;
    for (int y = -9; y <= 9; ++y) {
      for (int x = -9; x <= 9; ++x) {
        const double envelope = std::exp(-(x * x + y * y) / (2 * kGaborWidth * kGaborWidth));
        const auto kernel = std::polar(
            envelope, std::numbers::pi / kGaborWidth * (x * std::cos(angle) + y * std::sin(angle)));
        const double pixel = eye.image.at(5 * row + 9 + y, 5 * column + 9 + x);
        response += kernel * pixel;
        kernel_sum += kernel;
        envelope_sum += envelope;
        mean += envelope * pixel;
      }
    }
    const double amplitude = std::abs(response - kernel_sum * mean / envelope_sum) / envelope_sum;
    ASSERT_NEAR(eye.snapshot.at(row, orientation, column), amplitude, 1e-6) << index;
    largest = std::max(largest, amplitude);
  }
  EXPECT_GT(largest, 0.05);
}

// A12 on unrounded snapshots whose headings are whole columns apart.
double literal_log_rate(const Snapshot& now, const Snapshot& stored, int columns_apart, double gain) {
  double squares = 0;
  int shared = 0;
  for (int column = 1; column < 96; ++column) {
    const int other = (column + columns_apart + 115) % 115;
    if (other < 1 || other >= 96) continue;
    ++shared;
    for (int channel = 0; channel < 96; ++channel)
      squares += std::pow(gain * (now.channel(channel)[column] - stored.channel(channel)[other]), 2);
  }
  const double overlap = shared * Snapshot::kColumnAngle / kDegree;
  return -squares / overlap / (2 * 0.6 * 0.6) +
         (std::cos(columns_apart * Snapshot::kColumnAngle) - 1) / (1.2 * 1.2);
}

TEST(ViewCells, MatchEquationA12) {
  const Room room = named_room(RoomName::n_i);
  Random random(1, 0, Purpose::code);
  ViewStore store(view_scale_for({room}, random), 1);
  const double heading = 0.500001 * Snapshot::kColumnAngle;  // its columns lie on the ring's
  Eye first;
  Eye second;
  store.add(Panorama(first.look(room, {{}, heading}), heading));
  for (const auto& [apart, x] : {std::pair{0, 0.02}, {7, 0.05}, {-30, 0.03}, {57, 0.2}}) {
    const Pose pose{{x, 0}, heading + apart * Snapshot::kColumnAngle};
    const Panorama now(second.look(room, pose), pose.heading);
    const double literal = literal_log_rate(second.snapshot, first.snapshot, apart, store.scale().gain());
    // Rounding each of two views to whole levels adds a variance of 1/12 a filter.
    const double rounding = 96 * 2 / 12.0 * std::numbers::ln2 / store.scale().half_distance;
    EXPECT_NEAR(std::log(store.rate(now, 0)), literal, rounding) << apart;
  }
}

TEST(ViewCells, StoppingEarlyLosesNoCell) {
  const auto map = explored(RoomName::b_ii, 300);
  Random random(2, 0, Purpose::starts);
  Eye eye;
  for (int trial = 0; trial < 5; ++trial) {
    const Pose pose = random_pose(named_room(RoomName::b_ii), random);
    const Panorama now(eye.look(named_room(RoomName::b_ii), pose), pose.heading);
    std::vector<double> all;
    for (const int view : map->view_cells) all.push_back(map->views.log_rate(now, view));
    std::sort(all.rbegin(), all.rend());
    std::erase_if(all, [best = all.front()](double log_rate) { return log_rate < best - 1.2; });
    std::vector<double> kept;
    for (const ViewMatch& match : map->views.best_matches(now, map->view_cells, -1e9, 1.2))
      kept.push_back(match.log_rate);
    EXPECT_EQ(kept, all);
    EXPECT_LT(kept.size(), map->view_cells.size() / 2);
  }
}

// Random amplitudes, up to far above what seven bits hold, in the share `density` of the channels.
Snapshot noise(Random& random, float height, double density) {
  Snapshot snapshot;
  for (int channel = 0; channel < Snapshot::kChannels; ++channel) {
    if (random.uniform() >= density) continue;
    for (int column = 0; column < Snapshot::kColumns; ++column)
      snapshot.amplitudes[channel * Snapshot::kColumns + column] = height * (1 + random.uniform_float() / 4);
  }
  return snapshot;
}

TEST(ViewCells, NoSketchRulesOutAViewThatIsJustCloseEnough) {
  Random random(7, 0, Purpose::layout);
  // Few channels and axes that fit them make the sketches' bound nearly tight.
  for (const auto& [height, density] : {std::pair{0.02F, 0.05}, {0.25F, 0.05}, {0.1F, 0.5}, {9.0F, 1.0}}) {
    std::vector<Panorama> views{Panorama(Snapshot(), 0)};
    Random channels = random;
    for (int i = 0; i < 24; ++i) {
      Random same = channels;
      views.emplace_back(noise(same, height * random.uniform_float(), density), random.uniform(-4, 4));
    }
    for (const VectorPath path : {VectorPath::baseline, VectorPath::avx2, widest_vector_path()}) {
      use_vector_path(path);
      ViewStore store({fit_sketch_axes(views), 100}, 0);
      for (const Panorama& view : views) store.add(view);
      for (const Panorama& now : views) {
        for (int view = 0; view < store.size(); ++view)
          ASSERT_EQ(store.matches(now, {&view, 1}, store.log_rate(now, view), 1e9).size(), 1) << height;
      }
    }
  }
}

TEST(ViewCompass, MatchesTheViewByViewSumOfEquationA10) {
  const Room room = named_room(RoomName::b_ii);
  const auto map = explored(RoomName::b_ii, 12);
  Eye eye;
  std::vector<Panorama> stored;
  std::array<int, 115> coverage{};
  for (const Pose& pose : map->poses) {
    stored.emplace_back(eye.look(room, pose), pose.heading);
    for (int i = 0; i < 95; ++i) ++coverage[(stored.back().first_column + i) % 115];
  }
  for (const double heading : {0.3, -2.0}) {
    const Snapshot& now = eye.look(room, {{0.2, 0.1}, heading});
    std::vector<double> scores(115);
    for (int shift = 0; shift < 115; ++shift) {
      for (const Panorama& view : stored) {
        for (int i = 0; i < 96 * 96; ++i) {
          const int ring = (shift + i % 96) % 115;
          const float amplitude = now.channel(i / 96)[i % 96];
          scores[shift] += amplitude * view.levels[i / 96 * Panorama::kRow + ring] / coverage[ring];
        }
      }
    }
    const double best = std::max_element(scores.begin(), scores.end()) - scores.begin() + 47.5;
    EXPECT_NEAR(wrapped_angle(map->compass.heading(now) - best * Snapshot::kColumnAngle), 0,
                Snapshot::kColumnAngle / 2);
  }
}

TEST(AttractorSheet, SettlesFromNoiseToTheBumpOfTheFastForm) {
  Random random(3, 0, Purpose::neurons);
  std::vector<double> noise(kSheetCells);
  for (double& rate : noise) rate = random.uniform();
  AttractorSheet sheet(noise);
  for (int i = 0; i < 100; ++i) sheet.step();
  for (int cell = 0; cell < kSheetCells; ++cell)
    ASSERT_NEAR(sheet.rates()[cell], bump_rate(phase_of_cell(cell) - sheet.centre()), 0.01);
}

TEST(AttractorSheet, CarriesTheRatAsThePhasesDo) {
  const auto map = explored(RoomName::n_i, 300);
  std::vector<GridPhases> ends;
  for (const bool uses_attractor : {false, true}) {
    Random random(4, 0, Purpose::actions);
    Rat rat(map, {.uses_attractor = uses_attractor}, named_room(RoomName::n_i), Random(4, 0, Purpose::noise));
    rat.enter({{0.1, 0.1}, 2});
    rat.room.is_lit = false;  // so that vision cannot hide a drift
    for (int step = 0; step < 150; ++step) rat.forage(random);
    ends.push_back(rat.navigator().phases());
  }
  for (int i = 0; i < kGridModules; ++i)
    EXPECT_LT(squared_phase_distance(ends[0][i] - ends[1][i]), 0.002 * 0.002);
}

TEST(GridModules, RepeatOnATriangularLattice) {
  for (const double degrees : {-9, 51, 111}) {
    const Point vertex = 0.594 * direction_at(degrees * kDegree);
    EXPECT_NEAR(squared_phase_distance(GridSpacings{}.phases_after(vertex)[3]), 0, 1e-20);
    EXPECT_GT(squared_phase_distance(GridSpacings{}.phases_after(0.5 * vertex)[3]), 0.2);
  }
}

TEST(GridPlaceCells, MatchEquationA9) {
  const GridPhases own = GridSpacings{}.phases_after({0.1, -0.2});
  GridPlaceCells cells;
  cells.recruit(own);
  for (const double distance : {0.0, 0.03, 0.06, 0.09, 0.3}) {
    const GridPhases now = GridSpacings{}.phases_after({0.1 + distance, -0.2});
    double input = 0;
    double squares = 0;
    for (int i = 0; i < kGridModules * kSheetCells; ++i) {
      const double weight = bump_rate(phase_of_cell(i % kSheetCells) - own[i / kSheetCells]);
      input += weight * bump_rate(phase_of_cell(i % kSheetCells) - now[i / kSheetCells]);
      squares += weight * weight;
    }
    EXPECT_NEAR(cells.rate(0, now), std::max(0.0, input / squares - 0.6) / 0.4, 0.03) << distance;
  }
  for (int i = 0; i < 30; ++i) cells.recruit(own);
  EXPECT_EQ(cells.size(), 16);
}

TEST(GridPlaceCells, ListEveryCellThatFires) {
  Random random(8, 0, Purpose::layout);
  const auto near_zero = [&] {
    GridPhases phases;
    for (Point& phase : phases) phase = {random.uniform(-0.2, 0.2), random.uniform(-0.2, 0.2)};
    return phases;
  };
  GridPlaceCells cells;
  for (int i = 0; i < 300; ++i) cells.recruit(near_zero());
  for (int trial = 0; trial < 100; ++trial) {
    const GridPhases now = near_zero();
    std::vector<int> firing;
    for (int cell = 0; cell < cells.size(); ++cell) {
      if (cells.rate(cell, now) > 0) firing.push_back(cell);
    }
    std::vector<int> listed;
    for (const PlaceRate& each : cells.active(now)) listed.push_back(each.cell);
    ASSERT_EQ(listed, firing);
  }
}

TEST(CognitiveMap, AnchorsMatchTheWeightsOfEquationA13) {
  const Room room = named_room(RoomName::n_iiia);
  const auto map = explored(RoomName::n_iiia, 150);
  constexpr int kModule = 2;
  std::vector<std::vector<double>> weights(kSheetCells, std::vector<double>(150));
  Eye eye;
  for (const Pose& pose : map->poses) {
    const Panorama now(eye.look(room, pose), pose.heading);
    for (const int view : map->view_cells) {
      const double excess = map->views.rate(now, view) - 0.7;
      for (int cell = 0; cell < kSheetCells && excess > 0; ++cell)
        weights[cell][view] +=
            excess * std::max(0.0, bump_rate(phase_of_cell(cell) -
                                             GridSpacings{}.phases_after(pose.position)[kModule]) -
                                       0.7);
    }
  }
  for (const int view : {0, 70, 149}) {
    PhaseMean input;
    for (int cell = 0; cell < kSheetCells; ++cell) {
      const double norm = std::sqrt(
          std::inner_product(weights[cell].begin(), weights[cell].end(), weights[cell].begin(), 0.0));
      if (norm > 0) input.add(PhaseMean::at(phase_of_cell(cell)), weights[cell][view] / norm);
    }
    EXPECT_NEAR(length(input.first - map->anchors[view][kModule].first), 0, 1e-9);
    EXPECT_NEAR(length(input.second - map->anchors[view][kModule].second), 0, 1e-9);
  }
}

TEST(LocaleLearner, MatchesThreeHundredAndSixtyCellsWithFullTraces) {
  constexpr size_t kCells = 3;
  constexpr double kRate = 0.05;
  LocaleLearner learner(kCells, kRate);
  std::vector<double> weights(360 * kCells);
  std::vector<double> traces(weights.size());
  Random random(6, 0, Purpose::actions);
  std::vector<PlaceRate> last;
  size_t last_action = 0;
  const auto value = [&](const std::vector<PlaceRate>& rates, size_t action) {
    double total = 0;
    for (const auto& [cell, rate] : rates) total += weights[action * kCells + cell] * rate;
    return total;
  };
  for (int step = 0; step < 60; ++step) {
    const std::vector<PlaceRate> rates{{random.below(kCells), random.uniform()}};
    const auto action = static_cast<size_t>(random.below(360));
    const double reward = random.uniform();
    learner.act(reward, rates, action * kDegree);
    const double error = reward + 0.8 * value(rates, action) - value(last, last_action);
    for (size_t i = 0; i < weights.size(); ++i) {
      weights[i] += kRate * error * traces[i];
      const size_t degree = i / kCells;
      const double apart = wrapped_angle(degree * kDegree - action * kDegree) / (20 * kDegree);
      traces[i] =
          0.64 * traces[i] +
          (rates[0].cell == static_cast<int>(i % kCells) ? std::exp(-apart * apart / 2) * rates[0].rate : 0);
    }
    last = rates;
    last_action = action;
  }
  const std::vector<PlaceRate> probe{{0, 1}, {2, 0.5}};
  Point population;
  for (size_t action = 0; action < 360; ++action) {
    ASSERT_NEAR(learner.values(probe).at(action * kDegree), value(probe, action), 1e-4);
    population = population + value(probe, action) * direction_at(action * kDegree);
  }
  EXPECT_GT(length(population), 0.5);
  EXPECT_NEAR(learner.values(probe).population_direction().value_or(9), angle_of(population), 1e-3);
}

TEST(TaxonLearner, OneUpdateIsEquationA4) {
  Eye eye;
  const Snapshot& view = eye.look(named_room(RoomName::b_ii), {});
  TaxonLearner learner(17, 1e-4);
  learner.learn(view, 1, 0.5);
  double energy = 0;
  for (const float amplitude : view.amplitudes) energy += 17.0 * 17 * amplitude * amplitude;
  EXPECT_NEAR(learner.values(view).at(1 + 20 * kDegree) / (1e-4 * 0.5 * energy), std::exp(-0.5), 1e-3);
  EXPECT_NEAR(learner.values(view).peak_direction().value_or(0), 1, kDegree);
}

TEST(Navigator, BelievesItsEyesAndNotTheTruth) {
  Rat rat(explored(RoomName::n_i, 600), {}, named_room(RoomName::n_i), Random(1, 0, Purpose::noise));
  rat.room.rotate_cues();
  rat.enter({{0.3, 0}, 0});
  EXPECT_NEAR(rat.navigator().heading(), kTurn / 4, 5 * kDegree);
  const auto belief = [&] {
    return rat.navigator().map().decode(rat.navigator().place_rates()).value_or(Point{9, 9});
  };
  EXPECT_LT(length(belief() - Point{0, 0.3}), 0.06);
  rat.room.is_lit = false;
  rat.carry_to({-0.3, 0});
  EXPECT_LT(length(belief() - Point{0, 0.3}), 0.06);
}

TEST(Passes, MeasuresRecoverKnownAnswers) {
  for (const double scale : {1.0, 1.1, 1.2}) {
    Pass pass;
    for (int i = -30; i <= 30; ++i)
      pass.samples.push_back({{0.02 * i, 0}, GridSpacings{}.phases_after({0.1 + 0.02 * i * scale, 0})});
    EXPECT_NEAR(grid_rescaling({&pass, 1}, {}, 1.2), (scale - 1) / 0.2, 1e-9);
    EXPECT_NEAR(extra_travel({&pass, 1}, {}, 2), 1.2 * (scale - 1), 1e-9);
    // Its last sample is 0.1 + 0.6 × scale from the explored middle.
    EXPECT_EQ(share_anchored({&pass, 1}, {}, 2, 0.1 + 0.6 * (scale - 1)), 1);
    EXPECT_EQ(share_anchored({&pass, 1}, {}, 2, -0.1), 0);
  }
  const std::array ways{Pass{true, false, {{{}, GridSpacings{}.phases_after({0.05, 0})}}},
                        Pass{false, false, {{{}, GridSpacings{}.phases_after({-0.05, 0})}}}};
  EXPECT_NEAR(gap_between_ways(ways, {}, 0, 0.1), 0.1 / 0.39, 1e-9);
  EXPECT_TRUE(has_two_peaks(std::vector{0.0, 0.6, 0.1, 1.0, 0.0}));
  EXPECT_FALSE(has_two_peaks(std::vector{0.0, 0.6, 0.55, 1.0, 0.2, 0.3}));
}

TEST(OneRat, EntersWithTheHeadingThatIsScored) {
  const auto map = explored(RoomName::b_ii, 600);
  Random random(5, 0, Purpose::starts);
  Rat rat(map, options_of<WaterMazeOptions>(document_for("water-maze")).navigator, named_room(RoomName::b_ii),
          random);
  int rotational = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const Pose start = StartRule{kStartMargin}.draw(rat.room, random);
    rat.enter(start);
    ASSERT_EQ(rat.navigator().heading(), map->compass.heading(rat.eye().snapshot));
    rotational += outcome_of(rat.navigator().heading() - start.heading) == Reorienting::rotational ? 1 : 0;
  }
  EXPECT_GE(rotational, 5);
}

TEST(OneRat, KeepsItsHeadingInTheCornersOfASquareBox) {
  const auto heading_error = [](const char* rule) {
    const Settings settings{
        {"test_length", "0.82"}, {"passes", "4"}, {"runs", "1"}, {"views", "1000"}, {"heading", rule}};
    return measured(result_of("sheynikhovich-2009/figure-5-stretched", settings), "heading_error").value;
  };
  EXPECT_LT(heading_error("tracked"), 15);
  EXPECT_GT(heading_error("refined"), 30);
}

TEST(Rooms, EquationA10SeldomErrsAmongThePoolsCues) {
  const auto correct = [](const char* cues) {
    const Settings settings{
        {"room", "b-i"}, {"pool_cues", cues}, {"runs", "1"}, {"views", "600"}, {"trials", "200"}};
    return measured(result_of("reorientation", settings), "correct").value;
  };
  EXPECT_GT(correct("bars"), 95);
  EXPECT_LT(correct("scattered"), 90);
}

TEST(Measures, IntervalsStayWithinWhatIsPossible) {
  const Result result =
      result_of("reorientation", {{"room", "b-i"}, {"runs", "2"}, {"views", "300"}, {"trials", "100"}});
  EXPECT_LT(measured(result, "correct").value, 100);
  EXPECT_EQ(measured(result, "correct").high, 100);
  EXPECT_EQ(measured(result, "miss").low, 0);
}

TEST(Rooms, BadEditsNameTheCause) {
  EXPECT_TRUE(refuses([] { document_for("water-maze", {{"length", "1"}}).simulate(); }, "at least 1.3 m"));
  EXPECT_TRUE(refuses(
      [] {
        document_for("seeing-rat", {{"landmarks", "none,1"}}).simulate();
      },
      "not a mixture"));
  EXPECT_TRUE(refuses([] { document_for("room-deformation", {{"room", "b-i"}}).simulate(); }, "Only a box"));
}

TEST(Captions, SpeakOnlyOfWhatTheirFiguresShow) {
  const auto says = [](const Figure& figure, const char* words) {
    return figure.caption.find(words) != std::string::npos;
  };
  for (const std::string test : {"familiar", "rotated", "dark"}) {
    const Figure maps = Job(document_for("seeing-rat", {{"test", test}})).result().figures.back();
    EXPECT_EQ(says(maps, "dark"), test == "dark");
    EXPECT_EQ(says(maps, "cues"), test == "rotated");
  }
  for (const std::string lesion : {"none", "hippocampus", "striatum"}) {
    const Figure contest = Job(document_for("water-maze", {{"lesion", lesion}})).result().figures.end()[-2];
    EXPECT_EQ(says(contest, "higher curve"), lesion == "none");
    EXPECT_EQ(says(contest, "locale"), lesion != "hippocampus");
    EXPECT_EQ(says(contest, "taxon"), lesion != "striatum");
  }
  // The text beside each of these compares the two strategies.
  for (const char* name : {"sheynikhovich-2009/figure-9", "sheynikhovich-2009/figure-10"}) {
    const std::vector<Picture>& pictures = catalogue().find_preset(name)->staging.pictures;
    EXPECT_EQ(std::count(pictures.begin(), pictures.end(), Picture{.name = "competition"}), 1) << name;
  }
}

TEST(LiveRat, ExploresAndThenAnswersEveryTool) {
  for (const char* name : {"seeing-rat", "water-maze", "room-deformation", "reorientation"}) {
    const auto replay = live_run_of(document_for(name, {{"views", "60"}}));
    replay->step();
    for (int step = 0; step < 70; ++step) replay->step();
    EXPECT_FALSE(replay->status().starts_with("Exploring")) << name;
    const auto seen = [&] { return std::get<Heat>(replay->detail(0).panels[0].layers[0]).values; };
    for (int tool = 0; tool < 3; ++tool) {
      const std::vector<double> before = seen();
      replay->point(tool, {-0.1, 0.2}, false);
      replay->point(tool, {0.25, 0.2}, true);
      EXPECT_NE(seen(), before) << name << tool;
      const std::vector<double> moved = seen();
      replay->act(tool);
      EXPECT_NE(seen(), moved) << name << tool;
    }
  }
}

}  // namespace
}  // namespace wayfield::sheynikhovich
