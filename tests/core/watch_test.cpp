// Each sentence that tells the reader to watch something, tested on the data behind its picture.
// project.test.mjs checks that every such sentence is quoted here.
#include <algorithm>

#include "app/model/live_player.hpp"
#include "experiment/measure.hpp"
#include "queue_host.hpp"
#include "serialising/link.hpp"
#include "support.hpp"

namespace wayfield::app {
namespace {

// Opens a document as the page does, and plays the run that the page would show.
class Watcher {
 public:
  explicit Watcher(const Document& document, LivePlayer::Options options = {}) : player_(std::move(options)) {
    session_.edit([&] { return document; });
    do {
      host_.serve(session_, 1);
    } while (player_.update(session_, {}) == Motion::waiting);
    play(0);
  }

  LiveRun& run() const { return *player_.run(); }
  Panel picture(int map = 0) const {
    const LiveView view{map, std::vector(player_.lab().overlays.size(), false)};
    Panel panel = run().world(view);
    run().add_marks(panel, view);
    return panel;
  }

  // At 50 frames a second. The run's own pace decides the steps, so this takes no fixed time.
  void play(double seconds) {
    while (player_.update(session_, {}) == Motion::hurrying) {
    }
    for (int frame = 0; frame < 50 * seconds; ++frame) {
      player_.update(session_, {.seconds = 0.02});
      while (player_.run() == nullptr) player_.update(session_, {});
    }
  }
  void skip_to(double place) {
    player_.update(session_, {.seeks = place});
    play(0);
  }

 private:
  QueueHost host_;
  Session session_{host_, "#v=2&experiment=maze-learning&runs=1&trials=1&basis=tabular&alpha=0.1&end"};
  LivePlayer player_;
};

Document step_document(const std::string& paper, const std::string& step) {
  return find_companion(built_in_companions(catalogue()), paper)->find(step)->document;
}

// A square's place on the colour bar, from 0 to 1.
double shade(const Panel& panel, Square square) {
  const Heat& heat = std::get<Heat>(panel.layers.front());
  const ColourScale scale = panel.scale.value_or(ColourScale{});
  return (heat.values[square.y * heat.columns + square.x] - scale.low) / (scale.high - scale.low);
}

double share_coloured(const Panel& panel) {
  const Heat& heat = std::get<Heat>(panel.layers.front());
  int coloured = 0;
  for (int index = 0; index < std::ssize(heat.values); ++index)
    coloured += shade(panel, {index % heat.columns, index / heat.columns}) > 0.25 ? 1 : 0;
  return coloured / static_cast<double>(heat.values.size());
}

Point dot_labelled(const Panel& panel, std::string_view label) {
  for (const Layer& layer : panel.layers) {
    const auto* dots = std::get_if<Dots>(&layer);
    if (dots != nullptr && dots->style.label == label) return dots->points.front();
  }
  return {kNoValue, kNoValue};
}

// The square west of the goal is across a wall from it. The door is nearer by path, so it should look better.
double lead_over_the_door(const Watcher& watcher, Square door) {
  const Panel panel = watcher.picture();
  const Point goal = dot_labelled(panel, "Goal");
  return shade(panel, {static_cast<int>(goal.x) - 1, static_cast<int>(goal.y)}) -
         std::max(0.0, shade(panel, door));
}

// "Watch it leak through walls on the left, and go round them on the right."
// "Watch the colour spread from the star as the agent learns"
TEST(Watch, TheHomePagesPair) {
  const Document home(catalogue().home());
  Watcher left(home, {.condition = "euclidean-place", .shows_highlight = true});
  Watcher right(home, {.condition = "geodesic-place", .shows_highlight = true});
  EXPECT_GT(share_coloured(left.picture()) * share_coloured(right.picture()), 0);
  for (const double place : {0.05, 0.15, 0.5, 1.0}) {
    left.skip_to(place);
    right.skip_to(place);
    EXPECT_GT(lead_over_the_door(left, {9, 1}), 0) << place;
    EXPECT_LT(lead_over_the_door(right, {9, 1}), -0.05) << place;
    EXPECT_GT(share_coloured(right.picture()), 0.2) << place;
  }
}

// "Watch the colour seep through the wall beside the star."
TEST(Watch, ValueLeaksForAsLongAsOneLooks) {
  Watcher watcher(step_document("gustafson-daw-2011", "value-leaks-through-walls"),
                  {.shows_highlight = true});
  watcher.play(1);
  EXPECT_GT(lead_over_the_door(watcher, {9, 18}), 0.2);
  int seen = 0;
  for (int look = 0; look < 40; ++look) {
    watcher.play(3);
    seen += lead_over_the_door(watcher, {9, 18}) > 0.05 ? 1 : 0;
  }
  EXPECT_GT(seen, 30);
}

// "Watch value creep back from the goal, one square with each trial."
TEST(Watch, TheSlowUpdate) {
  const std::vector<NamedToy>& toys = catalogue().paper("gustafson-daw-2011").toys;
  const auto toy = std::find_if(toys.begin(), toys.end(), [](const NamedToy& each) {
                     return each.name == "td-update";
                   })->make();
  for (int trials = 0; trials <= 4; ++trials) {
    const auto bars = std::get<Bars>(toy->figure().panels.front().layers.front()).bars;
    for (int square = 0; square < 4; ++square) EXPECT_EQ(bars[square].height > 0, square >= 4 - trials);
    for (int step = 0; step < 4; ++step) toy->act(0);
  }
}

// "watch which cells find the way round with the weights they have."
// "watch which cells use it with the weights they have."
TEST(Watch, CellsDifferAfterTheMazeChanges) {
  for (const char* preset : {"gustafson-daw-2011/detour", "gustafson-daw-2011/shortcut"}) {
    const Table table = result_of(preset, {{"runs", "24"}, {"search_runs", "4"}}).table("conditions");
    std::vector<double> steps;
    for (size_t row = 0; row < table.rows.size(); ++row) steps.push_back(table.number(row, "after_change"));
    EXPECT_GT(quantile(steps, 1), 1.5 * quantile(steps, 0)) << preset;
  }
}

// "Watch values spread back from the goal"
TEST(Watch, TheRoomsValues) {
  Watcher watcher(catalogue().open("minigrid"));
  watcher.play(3);
  const Panel early = watcher.picture();
  EXPECT_GT(std::max(shade(early, {4, 5}), shade(early, {5, 4})), shade(early, {0, 0}) + 0.3);
  watcher.play(17);
  EXPECT_GT(std::get<Heat>(watcher.picture().layers.front()).values.front(),
            std::get<Heat>(early.layers.front()).values.front());
}

// "Watch the colour round the agent widen or narrow as you change the scale."
TEST(Watch, ASmallerScaleSpreadsFarther) {
  const auto spread = [](const char* scale) {
    const Watcher watcher(step_document("bartlett-2022", "do-without-hexagons").with({{"ssp_scale", scale}}));
    return shade(watcher.picture(1), {1, 0}) + shade(watcher.picture(1), {0, 1});
  };
  EXPECT_GT(spread("0.4"), 1.5 * spread("1"));
}

TEST(Watch, TheGridCodeSpreadsNearAndThePointerEverywhere) {
  const Document step = step_document("bartlett-2022", "how-far-a-lesson-spreads");
  const Panel pointer = Watcher(step, {.condition = "ssp"}).picture(1);
  const Panel grid = Watcher(step, {.condition = "grid"}).picture(1);
  EXPECT_GT(shade(grid, {1, 0}), shade(pointer, {1, 0}));
  EXPECT_GT(shade(grid, {1, 0}), shade(grid, {2, 0}));
  EXPECT_GT(shade(pointer, {4, 4}), 2 * shade(grid, {4, 4}));
}

// "watch it learn to back away first"
TEST(Watch, TheCarLearnsToBackAwayAndReachTheTop) {
  Watcher watcher(document_for("mountain-car", {{"runs", "3"}}));
  watcher.skip_to(0.98);
  double farthest_back = 0;
  for (const auto trial = watcher.run().progress(); watcher.run().progress() == trial; watcher.run().step())
    farthest_back = std::min(farthest_back, dot_labelled(watcher.run().detail(0).panels.front(), "Now").x);
  EXPECT_LT(farthest_back, -0.75);  // it starts at about −0.5
  watcher.skip_to(1);
  const std::string status = watcher.run().status();  // "Done · last one 140 steps"
  const std::vector<std::string> words = split(status, ' ');
  EXPECT_LT(parse_number(words.end()[-2]).value_or(1000), 200) << status;
}

// "Watch firing spread outwards along those links each time that it reaches the goal."
// "Watch the replay spread from there"
TEST(Watch, TheReplaySpreadsAtOnceAndReturns) {
  Watcher watcher(step_document("alabi-2022", "replay-and-preplay"), {.shows_highlight = true});
  ASSERT_TRUE(watcher.run().status().starts_with("Replay"));
  const double first = share_coloured(watcher.picture());
  watcher.play(2);
  EXPECT_GT(share_coloured(watcher.picture()), 2 * first);
  watcher.skip_to(1);
  watcher.play(8);
  EXPECT_FALSE(watcher.run().is_finished());
}

double belief_error(const Watcher& watcher) {
  const Panel panel = watcher.picture();
  return length(dot_labelled(panel, "Its belief") - dot_labelled(panel, "Rat"));
}

// "watch the belief drift away from the rat."
// "watch the two part."
// "watch vision pull its belief along."
TEST(Watch, TheBeliefDriftsInTheDarkAndVisionBringsItBack) {
  Watcher watcher(step_document("sheynikhovich-2009", "counting-steps"));
  while (!watcher.run().cells()) watcher.run().step();
  watcher.play(3);
  EXPECT_LT(belief_error(watcher), 0.06);
  watcher.run().point(0, dot_labelled(watcher.picture(), "Rat") + Point{0.1, 0.1}, true);
  EXPECT_GT(belief_error(watcher), 0.08);
  watcher.play(3);
  EXPECT_LT(belief_error(watcher), 0.06);
  watcher.run().act(2);
  double farthest = 0;
  for (int second = 0; second < 15; ++second) {
    watcher.play(1);
    farthest = std::max(farthest, belief_error(watcher));
  }
  EXPECT_GT(farthest, 0.1);
}

TEST(Watch, TheFirstRatPlaysUntilTheTypicalOneIsKnownUnlessItIsHandled) {
  for (const bool is_handled : {false, true}) {
    QueueHost host;
    Session session(host, "#v=2&experiment=reorientation&room=b-ii&views=100&trials=20&runs=3&end");
    LivePlayer player;
    while (player.update(session, {}) == Motion::hurrying) {
    }
    EXPECT_FALSE(player.run()->is_preparing());  // it explores even while paused
    EXPECT_EQ(player.run_label(), "The first rat, until a typical one is known");
    if (is_handled) player.keep_this_run(session);
    while (!session.work.job().is_done()) host.serve(session, 1);
    player.update(session, {});
    EXPECT_EQ(player.run_label(), is_handled ? "Rat 1 of 3" : "A typical rat: the median of 3");
  }
}

TEST(Watch, TheWorkersLeaveACoreFreeWhileTheLiveRatExplores) {
  QueueHost host;
  Session session(host, "#v=2&experiment=seeing-rat&views=900&runs=8&end");
  const size_t while_exploring = host.queue.size();
  LivePlayer player;
  while (player.update(session, {}) == Motion::hurrying) {
    session.work.refresh(0);
    EXPECT_EQ(host.queue.size(), while_exploring);
  }
  session.work.refresh(0);
  EXPECT_LT(while_exploring, host.queue.size());
  EXPECT_EQ(std::ssize(host.queue), host.worker_count());
}

TEST(Watch, TheLostRatsTallyShowsRotationalErrorsUnasked) {
  Watcher watcher(step_document("sheynikhovich-2009", "the-question"));
  while (!watcher.run().cells()) watcher.run().step();
  watcher.play(15);
  const std::vector<std::string> words =
      split(watcher.run().status(), ' ');  // "Right 5 · opposite 3 · other 2"
  EXPECT_GT(parse_number(words.at(1)).value_or(0) * parse_number(words.at(4)).value_or(0), 0);
}

TEST(Watch, TheRatInThePlainBoxIsTheOneOnItsChart) {
  for (const char* seed : {"1", "2", "3"}) {
    const Document document =
        step_document("sheynikhovich-2009", "where-it-breaks").with({{"heading", "tracked"}, {"seed", seed}});
    const double scored =
        find_measure(run_document(document).result(), "measures[measure=error_cm].value").value_or(0);
    Watcher watcher(document);
    while (!watcher.run().cells()) watcher.run().step();
    watcher.play(2);
    EXPECT_EQ(belief_error(watcher) < 0.15, scored < 15) << seed;
  }
}

TEST(Watch, OnTheTrackTheBeliefRunsWithTheRatWhicheverWayItSettled) {
  for (const char* seed : {"1", "2", "3", "4"}) {
    Watcher watcher(step_document("sheynikhovich-2009", "split-a-field").with({{"seed", seed}}));
    while (!watcher.run().cells()) watcher.run().step();
    for (int look = 0; look < 8; ++look) {
      watcher.play(0.5);
      EXPECT_LT(belief_error(watcher), 0.08) << seed;
    }
  }
}

}  // namespace
}  // namespace wayfield::app
