// The chosen pictures, the typical run and its timeline, and the scorecard.
#include <algorithm>

#include "app/model/live_player.hpp"
#include "app/model/page.hpp"
#include "figure/axis.hpp"
#include "queue_host.hpp"
#include "serialising/link.hpp"
#include "support.hpp"

namespace wayfield::app {
namespace {

void expect_pictures_exist(const Staging& staging, const Document& document, const std::string& where) {
  const Study& study = catalogue().study_of(document.experiment());
  const Lab lab = document.simulate()->lab().value_or(Lab{});
  const Result result = Job(document).result();
  for (const Picture& picture : staging.pictures) {
    const auto is_named = [&](const auto& each) { return picture.name.empty() || each.name == picture.name; };
    const auto is_condition = [&](const auto& each) {
      return picture.name.empty() || each.first == picture.name;
    };
    const bool exists =
        picture.kind == PictureKind::toy ? std::any_of(study.toys.begin(), study.toys.end(), is_named)
        : picture.kind == PictureKind::detail
            ? staging.is_whole_lab || control_named(lab.details, picture.name)
        : picture.kind == PictureKind::figure
            ? picture.name.empty() || std::any_of(result.figures.begin(), result.figures.end(), is_named)
            : std::any_of(lab.conditions.begin(), lab.conditions.end(), is_condition) ||
                  document.experiment().world() != nullptr;
    EXPECT_TRUE(exists) << where << ": " << picture.name;
  }
}

TEST(Staging, EveryChosenPictureExists) {
  for (const Companion& companion : built_in_companions(catalogue())) {
    for (const Step& step : companion.steps) expect_pictures_exist(step.staging, step.document, step.id);
  }
  for (const Study& study : catalogue().studies()) {
    for (const Preset& preset : study.presets)
      expect_pictures_exist(preset.staging, catalogue().open(full_name(study, preset)), preset.name);
  }
}

TEST(Staging, ABadPictureIsRefusedByName) {
  for (const auto& [pictures, cause] :
       {std::pair{R"([{"wrold": ""}])", "Did you mean 'world'"},
        {R"([{"world": "", "toy": "x"}])", "just one of"},
        {R"([{"figure": "", "panels": [0]}])", "counted from 1"},
        {R"([{"world": ""}, {"world": ""}, {"world": ""}])", "at most two"}}) {
    const std::string text = concat({"# T\n## S\n```show\n{\"pictures\": ", pictures, "}\n```"});
    EXPECT_TRUE(refuses([&] { read_companion(text, catalogue()); }, cause));
  }
}

TEST(Staging, ChosenPanelsKeepTheirRowsAndGetLetters) {
  Result result{.figures = {{"maps", "", "Six maps.", 3}}};
  for (const char* title : {"1", "2", "3", "4", "5", "6"}) result.figures[0].panels.push_back({title});
  Figure figure = figure_for({.panels = {2, 3, 5, 6}}, result).value_or(Figure{});
  add_letters(figure);
  EXPECT_EQ(figure.columns, 2);
  EXPECT_EQ(figure.panels.at(2).title, "(c) 5");
  EXPECT_EQ(figure.caption, "");
  EXPECT_FALSE(figure_for({.panels = {7}}, result));
}

TEST(ColourScale, SpansWhatThereIs) {
  const ColourScale faint = scale_spanning("", std::vector{0.001, 0.034, kNoValue});
  EXPECT_EQ(faint.low, 0);
  EXPECT_NEAR(faint.high, 0.04, 1e-9);
  EXPECT_NEAR(scale_spanning("", std::vector{-0.3, 0.01}).low, -0.3, 1e-9);
  EXPECT_EQ(scale_spanning("", std::vector{0.0, 0.0}).high, 1);
}

class PlayerTest : public testing::Test {
 protected:
  void settle(const Playback& playback = {}) {
    player.update(session, playback);
    host.serve(session);
    while (player.update(session, {}) == Motion::hurrying) {
    }
  }
  double mean_steps_shown() {
    settle({.seeks = 1});
    Panel plot{.y = {"", 0, 1e9}};
    player.run()->add_to_plot(plot);
    Moments steps;
    for (const Point point : std::get<Dots>(plot.layers.back()).points) steps.add(point.y);
    return steps.mean();
  }

  QueueHost host;
  Session session{host, "#v=2&experiment=maze-learning&basis=geodesic-place&runs=12&trials=20&alpha=0.1&end"};
  LivePlayer player;
};

TEST_F(PlayerTest, ShowsTheMedianOfTheFirstNineAndThenAnyOther) {
  settle();
  const std::vector<double> means = session.work.job().outcomes().front().measures.front();
  EXPECT_EQ(player.run_label(), "A typical agent: the median of 9");
  EXPECT_NEAR(mean_steps_shown(), quantile({means.begin(), means.begin() + 9}, 0.5), 1e-9);
  session.show(&ViewState::run, 11);
  player.update(session, {});
  player.show_another(session);
  settle();
  EXPECT_EQ(player.run_label(), "Agent 12 of 12");
  EXPECT_NEAR(mean_steps_shown(), means.back(), 1e-9);
  player.show_another(session);
  EXPECT_EQ(session.view().run, std::nullopt);
}

TEST_F(PlayerTest, TheTimelineRepeatsADisturbanceUntilARestart) {
  session.follow("#v=2&experiment=seeing-rat&views=61&steps=40&runs=1&test=familiar&end");
  settle();
  const auto room_at = [&](double place) {
    settle({.seeks = place});
    const RoomPicture picture = player.run()->perspective({});
    return std::pair{picture.room, picture.rat.value_or(Pose{}).position};
  };
  const auto undisturbed = room_at(0.05);
  room_at(0.1);
  player.disturb({0});
  player.disturb({1, Point{0.5, 0}});
  player.disturb({1, Point{0.6, 0}, true});
  const auto disturbed = room_at(0.15);
  EXPECT_GT(disturbed.first.length, undisturbed.first.length);
  EXPECT_EQ(room_at(0.05), undisturbed);
  EXPECT_EQ(player.disturbed_places(), std::vector{0.1});
  EXPECT_EQ(room_at(0.15), disturbed);

  // The rat goes on beyond the end of its timeline.
  room_at(1);
  settle({.steps_once = true});
  player.disturb({2});
  EXPECT_TRUE(room_at(0.02).first.is_lit);
  EXPECT_FALSE(room_at(1).first.is_lit);

  room_at(0.05);
  player.disturb({1});
  EXPECT_EQ(player.disturbed_places(), std::vector{0.05});
  settle({.restarts = true});
  EXPECT_EQ(room_at(0.05), undisturbed);
}

TEST_F(PlayerTest, ScrubbingBackShowsWhatWasThere) {
  settle();
  const auto values_at = [&](double place) {
    settle({.seeks = place});
    return std::get<Heat>(player.run()->world({}).layers.front()).values;
  };
  const std::vector<double> early = values_at(0.25);
  EXPECT_NE(values_at(0.9), early);
  EXPECT_EQ(values_at(0.25), early);
  EXPECT_EQ(player.progress(), 0.25);
}

TEST(Gauge, MarksTheIntervalAgainstTheCriterion) {
  const Gauge gauge = gauge_of(Criterion::at_most(2), std::array{Estimate{3, 2.5, 4}});
  EXPECT_EQ(gauge.pass_from, 0);
  EXPECT_EQ(gauge.pass_to, 0.5);
  EXPECT_GT(gauge.marks.at(0).low, gauge.pass_to);
  EXPECT_LT(gauge.marks.at(0).high, 1);
  EXPECT_TRUE(gauge_of(Criterion::at_least(1), std::array{Estimate::exact(kNoValue)}).marks.empty());
}

TEST(Scorecard, ShowsTheDocumentedValuesAtOnceWithDifferencesFirst) {
  QueueHost host;
  Session session(host, write_fragment(catalogue().open("bartlett-2022/figure-4")));
  perform(session, {Verb::scorecard});
  const Page page = page_of(session);
  EXPECT_TRUE(session.work.checks().all().empty());
  EXPECT_EQ(page.check.rows.at(0).verdict, "differs");
  for (const ClaimRow& row : page.check.rows)
    EXPECT_TRUE(!row.documented.empty() && row.value.empty() && row.provenance == "documented")
        << row.statement;
  EXPECT_FALSE(page.verdicts.empty());
}

class StoppedCheck : public testing::Test {
 protected:
  // Checks until one claim has stopped early.
  void SetUp() override {
    host.serve(session);
    perform(session, {Verb::scorecard});
    perform(session, {Verb::check});
    while (early() == nullptr && !host.queue.empty()) host.serve(session, 1);
    ASSERT_NE(early(), nullptr);
    perform(session, {Verb::stop_check});
    host.queue.clear();
  }

  const std::vector<Finding>& findings() const { return session.work.checks().all().at(0).findings; }
  const Finding* early() const {
    for (const Finding& each : findings()) {
      if (each.intact.stopped_early) return &each;
    }
    return nullptr;
  }

  QueueHost host;
  Session session{host, "#v=2&experiment=boundary-place-fields&runs=1&dry_run=0&end"};
};

TEST_F(StoppedCheck, KeepsItsVerdictsAndCarriesOn) {
  const CheckSection shown = page_of(session).check;
  EXPECT_TRUE(shown.status.starts_with("The check is stopped")) << shown.status;
  EXPECT_TRUE(shown.counts.empty());
  for (const ClaimRow& row : shown.rows) {
    EXPECT_EQ(row.provenance, row.value.empty() ? "documented; not yet checked" : "confirmed here");
    const std::string sample =
        "stopped early, after " + early()->intact.job->document().text("runs") + " runs";
    EXPECT_EQ(row.sample, row.statement == early()->claim->statement ? sample : "");
  }
  const size_t found = findings().size();
  perform(session, shown.actions.at(0).command);
  while (findings().size() == found && !host.queue.empty()) host.serve(session, 1);
  EXPECT_GT(findings().size(), found);
}

TEST_F(StoppedCheck, AClaimsLinkComputesNothing) {
  perform(session, {Verb::follow, write_fragment(early()->intact.job->document())});
  ASSERT_TRUE(session.work.job().is_done());
  EXPECT_EQ(session.work.job().digest(), early()->intact.job->digest());
}

TEST(Scorecard, AFigureHasItsOwnClaims) {
  const auto is_under = [](const char* source, const char* title) {
    return is_about({.source = source}, {.name = "any", .title = title});
  };
  EXPECT_TRUE(is_under("Figures 5B and 7", "Figure 7A: grids"));
  EXPECT_TRUE(is_under("Figure 11C", "Figure 11: errors"));
  EXPECT_FALSE(is_under("Figure 11C", "Figure 1: 11 rats"));
  EXPECT_FALSE(is_under("Figure 11D", "Figure 11C: errors"));
  EXPECT_FALSE(is_under("Table 1", "Figure 1: helps"));
}

}  // namespace
}  // namespace wayfield::app
