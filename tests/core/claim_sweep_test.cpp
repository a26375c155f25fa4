// Claims under a reader's settings, their maps, the two models of a paper, and the proof of a departure.
#include "replication/claim_sweep.hpp"

#include <algorithm>

#include "app/model/claim_rows.hpp"
#include "app/model/dropped_files.hpp"
#include "app/model/page.hpp"
#include "queue_host.hpp"
#include "replication/claim_exports.hpp"
#include "serialising/json.hpp"
#include "serialising/link.hpp"
#include "serialising/shards.hpp"
#include "support.hpp"

namespace wayfield {
namespace {

// A table learns this maze in well under 60 steps a trial, and takes over 100 if it does not learn.
std::string learning_companion(const std::string& entries = "") {
  return concat(
      {"# Mine\n## One\n```experiment\n"
       "v=2&experiment=maze-learning&maze=rooms:3:7x7&basis=tabular,euclidean-place&alpha=0.5&"
       "trials=20&runs=12&end\n```\n```claim\n",
       R"({"statement": "It learns", "measure": "conditions[basis=tabular].mean_steps",)",
       R"( "at_most": 60, "control": {"alpha": 0})", entries, "}\n```\n"});
}

std::shared_ptr<const Study> learning_paper(const std::string& entries = "") {
  return read_companion(learning_companion(entries), catalogue()).paper;
}

VerdictMap map_of(const Study& paper, const Settings& variations, const CheckOptions& options = {}) {
  const LiveClaimSweep sweep({catalogue(), std::array{&paper}, options, variations});
  run_jobs(sweep.jobs(), 1);
  return sweep.map();
}

Finding only_finding(const Study& paper, const CheckOptions& options) {
  const Replication check(catalogue(), std::array{&paper}, options);
  run_jobs(check.jobs(), 1);
  return check.findings().at(0);
}

TEST(ClaimSweep, EachCellIsTheClaimUnderItsOwnSettings) {
  const auto paper = learning_paper();
  const MapTable table =
      map_of(*paper, {{"alpha", "0,0.5"}, {"lambda", "0.5,0.8,0.9"}}).table(Naming::for_programs);
  EXPECT_EQ(join(table.header, "|"), "|lambda=0.5|lambda=0.8|lambda=0.9");
  EXPECT_EQ(table.rows.at(0).label + " " + table.rows.at(0).cells.at(2).verdict, "alpha=0 differs");
  const MapCell& cell = table.rows.at(1).cells.at(1);
  const Finding alone = only_finding(*paper, {.settings = {{"alpha", "0.5"}, {"lambda", "0.8"}}});
  EXPECT_EQ(cell.verdict + cell.value, "reproduced" + alone.intact.text());
  EXPECT_EQ(find_measure(run_document(read_link(cell.link, catalogue())).result(),
                         "conditions[basis=tabular].mean_steps"),
            alone.intact.estimate.value);
  EXPECT_EQ(alone.standing(), Standing::readers);
}

TEST(ClaimSweep, TheLongestSettingRunsAlongEachPanel) {
  const auto paper = learning_paper();
  const VerdictMap map = map_of(*paper, {{"alpha", "0.3,0.4,0.5"}, {"lambda", "0.8,0.9"}});
  const Figure figure = map.figure(Naming::for_programs);
  EXPECT_TRUE(figure.caption.ends_with("The claim itself has alpha=0.5 and lambda=0.9."));
  EXPECT_EQ(figure.panels.at(1).title, "lambda=0.9");
  const std::vector<Point>& dots = std::get<Dots>(figure.panels.at(1).layers.at(1)).points;
  for (size_t i = 0; i < 3; ++i)
    EXPECT_EQ(dots.at(i).y, map.scores.at(2 * i + 1).value_or(ClaimScore{}).estimate.value);
}

TEST(ClaimSweep, SaysWhichSettingTheScoreIgnores) {
  const auto paper = learning_paper();
  const std::vector<std::string> notes =
      map_of(*paper, {{"field_scale", "0.5,1"}, {"alpha", "0.2,0.5"}, {"waves", "4,8"}})
          .notes(Naming::for_programs);
  ASSERT_EQ(notes.size(), 2);
  EXPECT_TRUE(notes[0].starts_with("The score is the same at every value of field_scale")) << notes[0];
  EXPECT_TRUE(notes[1].starts_with("The runs are the same at every value of waves")) << notes[1];
}

TEST(ClaimSweep, APointThatCannotBeScoredLeavesTheOthers) {
  const auto paper = learning_paper();
  const MapTable lacking = map_of(*paper, {{"basis", "fourier,tabular"}}).table(Naming::for_programs);
  EXPECT_EQ(lacking.rows.at(0).cells.at(0).verdict, "not scored");
  const MapTable unrunnable = map_of(*paper, {{"start", "marked,anywhere"}}).table(Naming::for_programs);
  EXPECT_EQ(unrunnable.rows.at(0).cells.at(0).verdict, "not scored");
  EXPECT_NE(unrunnable.rows.at(0).cells.at(0).remark, "");
  EXPECT_EQ(unrunnable.rows.at(1).cells.at(0).verdict, "reproduced");
  EXPECT_EQ(map_of(*paper, {{"runs", "1"}}).table(Naming::for_programs).rows.at(0).cells.at(0).remark,
            kOneRunIsTooFew);
  const MapTable ours =
      map_of(catalogue().paper("gustafson-daw-2011"), {{"basis", "tabular"}},
             {.only = {"gd-open-field-same"}, .settings = {{"runs", "2"}, {"alpha", "0.1"}}})
          .table(Naming::for_programs);
  EXPECT_NE(ours.rows.at(0).cells.at(0).remark.find("lacks a condition"), std::string::npos);
}

TEST(ClaimSweep, AReadersOwnDrawingReplacesOursAndTheMapSaysSo) {
  const VerdictMap map = map_of(catalogue().paper("gustafson-daw-2011"), {{"changed_maze", "tolman-blocked"}},
                                {.only = {"gd-detour-fields-grow"}});
  EXPECT_EQ(map.table(Naming::for_programs).rows.at(0).cells.at(0).value, "13");
  EXPECT_TRUE(map.notes(Naming::for_programs).at(0).starts_with("Your settings fill in"));
}

TEST(ClaimSweep, AClaimIsScoredOnlyAlongTheSettingsThatItHas) {
  const ClaimSweep sweep(catalogue(), std::array{&catalogue().paper("gustafson-daw-2011")},
                         {.only = {"gd-geodesic-rescue", "gd-hairpin-walls"}},
                         {{"turns", "reset"}, {"lambda", "0,0.5,0.9"}});
  const std::vector<VerdictMap> maps = sweep.maps({});
  EXPECT_EQ(maps.at(0).scores.size(), 3);
  EXPECT_EQ(maps.at(1).scores.size(), 1);
  EXPECT_EQ(maps.at(1).absent, std::vector<std::string>{"lambda"});
  EXPECT_EQ(sweep.check_at(1)->options().only, std::vector<std::string>{"gd-geodesic-rescue"});
}

TEST(ClaimSweep, RefusesWhatCannotBeMeant) {
  const auto paper = learning_paper();
  for (const auto& [variations, cause] : {std::pair{Settings{{"alhpa", "0.1"}}, "Did you mean 'alpha'"},
                                          {{{"alpha", "0.1,2"}}, "out of range"},
                                          {{{"lambda", "0.1,0.2"}}, "both set and varied"},
                                          {{{"seed", "1:101:101"}}, "up to 100 points"}})
    EXPECT_TRUE(refuses(
        [&, given = variations] {
          map_of(*paper, given, {.settings = {{"lambda", "0"}}});
        },
        cause));
}

TEST(ClaimSweep, AStoredPointKeepsEndlessIntervals) {
  const double endless = std::numeric_limits<double>::infinity();
  const SweepPoint point{
      .claims = {{"a", {0.1, -endless, endless}, Verdict::inconclusive}, {.id = "b", .remark = "Why."}}};
  const SweepPoint again =
      read_sweep_point(write_sweep_point(point, "id", 0), "id", 0).value_or(StoredPoint{}).point;
  ASSERT_EQ(again.claims.size(), 2);
  EXPECT_EQ(again.claims[0].estimate.low, -endless);
  EXPECT_EQ(again.claims[0].estimate.value, 0.1);
  EXPECT_EQ(again.claims[0].verdict, Verdict::inconclusive);
  EXPECT_EQ(concat({again.claims[1].verdict_text(), ": ", again.claims[1].remark}), "not scored: Why.");
}

TEST(ClaimSweep, OnThePageAPointOpensItsRunsAndTheMapGoesWithItsCompanion) {
  app::QueueHost host;
  app::Session session(host, "");
  app::open_files(session, {{"mine.md", learning_companion()}});
  app::perform(session, {app::Verb::scorecard});
  EXPECT_EQ(app::claim_parameters(session, "it-learns").at(0).values, "0.125,0.25,0.5,1");
  app::start_claim_sweep(session, "it-learns", {{"alpha", "0,0.25"}});
  EXPECT_EQ(app::page_of(session).side.map.rows.at(1).cells.at(0).verdict, "");
  host.serve(session);
  const MapCell cell = app::page_of(session).side.map.rows.at(1).cells.at(0);
  app::perform(session, {app::Verb::follow, cell.link});
  EXPECT_EQ(session.document().text("alpha"), "0.25");
  EXPECT_TRUE(session.work.job().is_done());
  app::perform(session, {app::Verb::remove_companion, "mine"});
  EXPECT_EQ(session.work.side_task(), nullptr);
}

TEST(Standing, ACompanionsClaimHasOnlyThatWhichItStates) {
  const auto standing = [](const std::string& entries) {
    return learning_paper(entries)->claims.at(0).standing();
  };
  EXPECT_EQ(standing(""), Standing::none);
  EXPECT_EQ(standing(R"(, "standing": "as-published")"), Standing::as_published);
  EXPECT_EQ(standing(R"(, "calibration": "A maze.")"), Standing::calibrated);
  EXPECT_EQ(standing(R"(, "departure": "A rule.")"), Standing::changed_model);
  EXPECT_TRUE(
      refuses([&] { standing(R"(, "standing": "as-published", "departure": "A rule.")"); }, "\"standing\""));
  EXPECT_TRUE(refuses([&] { standing(R"(, "changes": {"lambda": 0})"); }, "need a \"departure\""));
}

std::shared_ptr<const Study> changed_paper(const std::string& printed, const std::string& changes) {
  return learning_paper(
      concat({R"(, "departure": "Why.", "settings": {)", printed, R"(}, "changes": {)", changes, "}"}));
}

TEST(Departures, OneThatIsNotNeededFailsTheCheck) {
  const auto mended = changed_paper(R"("alpha": 0)", R"("alpha": 0.5)");
  const Finding needed = only_finding(*mended, {});
  EXPECT_EQ(needed.printed.value_or(Score{}).verdict, Verdict::differs);
  EXPECT_TRUE(needed.is_as_documented());
  const auto twice = changed_paper(R"("alpha": 0)", R"("alpha": 0.5, "lambda": 0.8)");
  const Finding padded = only_finding(*twice, {});
  EXPECT_EQ(padded.without.at(0).verdict, Verdict::differs);
  EXPECT_EQ(padded.without.at(1).verdict, Verdict::reproduced);
  EXPECT_FALSE(padded.is_as_documented());
}

TEST(Departures, OneThatCannotBeSwitchedOffIsSaidToBeUntested) {
  const auto last_note = [](const std::shared_ptr<const Study>& paper, const Settings& settings) {
    return Replication(catalogue(), std::array{paper.get()}, {.runs_departures = true, .settings = settings})
        .notes()
        .back();
  };
  EXPECT_TRUE(last_note(learning_paper(R"(, "departure": "Why.")"), {}).ends_with(R"(gives no "changes".)"));
  EXPECT_TRUE(last_note(changed_paper(R"("alpha": 0)", R"("alpha": 0.5)"), {{"alpha", "0.4"}})
                  .ends_with("take their place."));
  EXPECT_TRUE(
      refuses([] { only_finding(*changed_paper(R"("basis": "fourier")", R"("basis": "tabular")"), {}); },
              "it-learns is also scored without its change"));
}

TEST(Departures, NoClaimOfOursHidesOneOrHasOneThatMendsNothing) {
  for (const auto& [paper, claim] : chosen_claims(catalogue().papers(), {})) {
    EXPECT_TRUE(claim->departures.empty() || claim->documented == Verdict::reproduced) << claim->id;
    for (const bool is_full : {false, true}) {
      const Document printed = evidence_with({}, *claim, *paper, catalogue(), {.is_full = is_full});
      EXPECT_TRUE(!claim->is_counted() || printed.model_changes().empty()) << claim->id;
      for (const Departure& departure : claim->departures)
        EXPECT_FALSE(printed.with(departure.settings).same_run_as(printed) || departure.meaning.empty())
            << claim->id;
    }
  }
}

TEST(Model, OneSwitchSetsAllItsPartsAndOtherSettingsDepartFromIt) {
  const Document repaired = document_for("replay-navigation");
  const Document departing = repaired.with({{"look_ahead", "0.5"}, {"model", "printed"}});
  EXPECT_EQ(departing.text("replay_weights"), "raw");
  EXPECT_EQ(departing.model_changes(), (Settings{{"look_ahead", "0.5"}}));
  EXPECT_EQ(write_fragment(departing), "v=2&experiment=replay-navigation&model=printed&look_ahead=0.5&end");
  EXPECT_TRUE(read_link(write_fragment(departing), catalogue()).same_run_as(departing));
  EXPECT_TRUE(read_document(write_document(departing), catalogue()).same_run_as(departing));
  EXPECT_TRUE(departing.with({{"model", "repaired"}}).same_run_as(repaired));

  const Note note = Job(departing).result().notes.at(0);
  EXPECT_TRUE(note.text.starts_with("This departs from the printed model. "));
  EXPECT_TRUE(departing.with(note.offer).same_run_as(repaired.with({{"model", "printed"}})));
}

TEST(Model, AFiguresPageNamesItsModelAndLinksToTheOther) {
  app::QueueHost host;
  app::Session session(host, "");
  app::perform(session, {app::Verb::open, "alabi-2022/figure-5"});
  const app::Page repaired = app::page_of(session);
  EXPECT_TRUE(repaired.paper.ends_with("our repaired model"));
  app::perform(session, {app::Verb::follow, repaired.model.other_link});
  const app::Page printed = app::page_of(session);
  EXPECT_EQ(printed.model.text, "This is the printed model.");
  EXPECT_EQ(printed.title, repaired.title);
  EXPECT_NE(printed.lede, repaired.lede);
  EXPECT_EQ(printed.model.other_link, repaired.link);
  session.set({{"look_ahead", "0.5"}});
  EXPECT_TRUE(app::page_of(session).paper.ends_with("the printed model, with changes"));
}

TEST(Report, MarksARowThatStoppedEarlyAndGivesItsDocumentedValue) {
  const Study& paper = catalogue().paper("gustafson-daw-2011");
  const Replication check(catalogue(), std::array{&paper}, {.only = {"gd-place-cells-speed-learning"}});
  run_jobs(check.jobs(), 1);
  const Finding finding = check.findings().at(0);
  ASSERT_TRUE(finding.intact.stopped_early);
  const std::string report = exports_of(check, "").front().bytes();
  EXPECT_NE(report.find(finding.intact.sample_text()), std::string::npos);
  EXPECT_NE(
      report.find("Documented: " + documented_value(paper, *finding.claim).value_or(Measurement{}).text()),
      std::string::npos);
}

}  // namespace
}  // namespace wayfield
