// The seeing rat as the paper prints it, and the measures that its claims added.
#include <set>

#include "replication/replication.hpp"
#include "studies/sheynikhovich_2009/measures.hpp"
#include "studies/sheynikhovich_2009/passes.hpp"
#include "support.hpp"

namespace wayfield::sheynikhovich {
namespace {

CognitiveMap map_of(const Exploration& plan) { return Explorer(plan, Random(5, 0, Purpose::code)).finish(); }

double value_of(const std::string& preset, const Settings& settings, const char* measure) {
  return measured(result_of("sheynikhovich-2009/" + preset, settings), measure).value;
}

TEST(PrintedRat, EveryClaimStartsFromTheSameRat) {
  const Study& own = catalogue().paper("sheynikhovich-2009");
  std::vector<Parameter> navigating;
  Binder lister(navigating);
  RatOptions().declare_navigating(lister);
  for (const Claim& claim : own.claims) {
    const Document evidence = evidence_with({}, claim, own, catalogue(), {});
    EXPECT_TRUE(evidence.model_changes().empty() || claim.is_our_question) << claim.id;
    EXPECT_TRUE(claim.departures.empty() || claim.documented == Verdict::reproduced) << claim.id;
    for (const Parameter& parameter : navigating) {
      const Parameter* used = evidence.experiment().find(parameter.name);
      if (used == nullptr || used->label != parameter.label || !parameter.printed_default.empty()) continue;
      EXPECT_EQ(evidence.text(parameter.name), parameter.default_text) << claim.id;
    }
  }
}

TEST(PrintedRat, StoresEachViewWithTheHeadingOfEquationA11) {
  const Room room = named_room(RoomName::b_ii);
  const CognitiveMap map = map_of({.room = room, .views = 40, .stores_true_heading = false});
  Eye eye;
  ViewSum earlier;
  int moved = 0;
  for (const int view : map.view_cells) {
    const Pose& pose = map.poses[view];
    const Snapshot& snapshot = eye.look(room, pose);
    const double seen = ViewCompass(earlier).heading_with_ties(snapshot, pose.heading);
    const Panorama expected(snapshot, pose.heading + 0.7 * wrapped_angle(seen - pose.heading));
    ASSERT_EQ(map.views.first_column(view), expected.first_column) << view;
    moved += expected.first_column != Panorama(snapshot, pose.heading).first_column ? 1 : 0;
    earlier.add(map.views, std::array{WeightedView{view}});
  }
  EXPECT_GT(moved, 10);
}

TEST(PrintedRat, ATieGoesToTheExpectedHeadingButAClearPeakDoesNot) {
  for (const auto& [name, is_symmetric] : {std::pair{RoomName::n_iia, true}, {RoomName::n_i, false}}) {
    const Room room = named_room(name);
    const CognitiveMap map = map_of({.room = room, .views = 1000});
    Eye eye;
    const Snapshot& snapshot = eye.look(room, {});
    EXPECT_NEAR(map.compass.heading_with_ties(snapshot, 0.3), 0, 5 * kDegree);
    EXPECT_NEAR(std::abs(map.compass.heading_with_ties(snapshot, 3)), is_symmetric ? kTurn / 2 : 0,
                5 * kDegree);
  }
}

TEST(PrintedRat, SumsItsViewsWithoutDividingByTheirCoverage) {
  const Room room = named_room(RoomName::b_ii);
  const CognitiveMap map = map_of({.room = room, .views = 4, .view_sum = ViewCompass::Sum::plain});
  Eye eye;
  std::vector<Panorama> stored;
  for (const Pose& pose : map.poses) stored.emplace_back(eye.look(room, pose), pose.heading);
  Random random(5, 0, Purpose::starts);
  for (int trial = 0; trial < 8; ++trial) {
    const Snapshot& now = eye.look(room, random_pose(room, random));
    std::vector<double> scores(115);
    for (int shift = 0; shift < 115; ++shift) {
      for (const Panorama& view : stored) {
        for (int i = 0; i < 96 * 96; ++i)
          scores[shift] +=
              now.channel(i / 96)[i % 96] * view.levels[i / 96 * Panorama::kRow + (shift + i % 96) % 115];
      }
    }
    const double best = std::max_element(scores.begin(), scores.end()) - scores.begin() + 47.5;
    EXPECT_NEAR(wrapped_angle(map.compass.heading(now) - best * Snapshot::kColumnAngle), 0,
                Snapshot::kColumnAngle / 2);
  }
}

TEST(PrintedRat, RecruitsAPlaceCellAtEveryStep) {
  GridPlaceCells cells(false);
  for (int i = 0; i < 30; ++i) cells.recruit(GridPhases{});
  EXPECT_EQ(cells.size(), 30);
  EXPECT_NEAR(cells.peak() * cells.rate(0, GridPhases{}), 0.4, 0.01);
}

TEST(PrintedRat, SharesNoCachedMapWithAnother) {
  const auto key = [](auto change) {
    RatOptions options;
    options.edits.landmarks = {"room"};
    change(options.exploration);
    return ExplorationSetup(options, RoomName::b_ii).key(0);
  };
  const std::set keys{key([](Exploration&) {}),
                      key([](Exploration& plan) { plan.stores_true_heading = false; }),
                      key([](Exploration& plan) { plan.view_sum = ViewCompass::Sum::plain; }),
                      key([](Exploration& plan) { plan.scales_place_rates = false; })};
  EXPECT_EQ(keys.size(), 4);
}

TEST(PrintedRat, TakesAStretchedBoxToBeTurnedByAQuarter) {
  const auto heading_error = [](const char* box) {
    return value_of(
        "figure-5-stretched",
        {{"test_length", "1.12"}, {"passes", "2"}, {"runs", "4"}, {"views", "600"}, {"box_entered", box}},
        "heading_error");
  };
  EXPECT_LT(heading_error("explored"), 15);
  EXPECT_GT(heading_error("deformed"), 30);
}

TEST(Passes, ARatThatSettlesTheOtherWayRoundIsJudgedByItsPasses) {
  // The first look of one of these rats is about a quarter turn out.
  const auto anchored = [](const char* judged) {
    return value_of("figure-5-stretched",
                    {{"test_length", "1.12"},
                     {"passes", "2"},
                     {"runs", "8"},
                     {"views", "2000"},
                     {"seed", "8123"},
                     {"half_turn", judged}},
                    "anchored");
  };
  EXPECT_GT(anchored("passes"), anchored("entry") + 0.05);
}

TEST(Reorientation, TheTallyByStartAddsUpToTheWhole) {
  const Result result = result_of(
      "reorientation",
      {{"room", "b-ii"}, {"tally", "by-start"}, {"runs", "1"}, {"views", "300"}, {"trials", "500"}});
  Moments starts;
  for (const char* start : {"centre", "east", "north", "west", "south"})
    starts.add(measured(result, std::string("rotational_") + start).value);
  EXPECT_NEAR(starts.mean(), measured(result, "rotational").value, 3);
  EXPECT_GT(starts.standard_error(), 3);
}

TEST(WaterMaze, OnlyARatThatLearnsKnowsTheWay) {
  const auto share = [](const char* rate) {
    return value_of("figure-10",
                    {{"scoring", "extended"},
                     {"runs", "1"},
                     {"views", "400"},
                     {"trials", "12"},
                     {"novel_trials", "0"},
                     {"time_limit", "20"},
                     {"search", "guided"},
                     {"beta", rate}},
                    "towards_platform");
  };
  EXPECT_GT(share("0.0001"), 0.25);
  EXPECT_EQ(share("0"), 0);
}

TEST(NewCue, GuidesOnlyARatThatStoresViewsOfIt) {
  const auto aimed = [](const char* recruiting) {
    return value_of("no-blocking",
                    {{"runs", "2"}, {"views", "500"}, {"trials", "60"}, {"recruiting", recruiting}}, "aimed");
  };
  EXPECT_GT(aimed("on"), 0.5);
  EXPECT_LT(aimed("stopped"), 0.3);
}

}  // namespace
}  // namespace wayfield::sheynikhovich
