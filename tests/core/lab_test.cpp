// What must hold for every experiment that can be watched.
#include <algorithm>

#include "../../examples/study/paper.hpp"
#include "app/model/unfolding.hpp"
#include "figure/maze_panel.hpp"
#include "support.hpp"

namespace wayfield::app {
namespace {

// The guide's example is held to the same rules as the studies that began as copies of it.
const Catalogue& with_example() {
  static const Catalogue all = [] {
    std::vector<Study> studies = catalogue().studies();
    studies.push_back(example::paper());
    studies.back().experiments.front().name = "the-example";
    return Catalogue(studies);
  }();
  return all;
}

std::vector<std::string> live_experiments() {
  std::vector<std::string> names;
  for (const Study& study : with_example().studies()) {
    for (const Experiment& experiment : study.experiments) {
      if (Document(experiment).simulate()->lab()) names.push_back(experiment.name);
    }
  }
  return names;
}

class EveryLab : public testing::TestWithParam<std::string> {};

TEST_P(EveryLab, DrawsAllThatItOffers) {
  Document document = with_example().open(GetParam());
  if (document.experiment().find("views") != nullptr) document.set("views", "60");
  if (document.experiment().has(Schema::moves)) document.set("learner", "td");  // the others have no cells
  const Lab lab = document.simulate()->lab().value_or(Lab{});
  EXPECT_FALSE(lab.heading.empty() || lab.world_name.empty() || lab.sample.empty() || lab.conditions.empty());
  const std::unique_ptr<LiveRun> run = live_run_of(document);
  for (int step = 0; step < 100 && !run->is_finished(); ++step) run->step();
  EXPECT_NE(run->status(), "");
  EXPECT_TRUE(lab.typical.among == 1 || !lab.typical.meaning.empty());
  // The rest of a lab is optional, but these have all of it and must not lose any.
  const std::set<std::string> complete{"maze-learning",     "minigrid",     "mountain-car",     "cart-pole",
                                       "replay-navigation", "seeing-rat",   "room-deformation", "water-maze",
                                       "reorientation",     "lost-beliefs", "learner-fit"};
  if (complete.contains(GetParam())) {
    EXPECT_TRUE(run->progress());
    EXPECT_FALSE(lab.typical.meaning.empty());
    EXPECT_TRUE(lab.maps.size() > 1 && lab.gallery && !lab.unfolding.empty());
  }

  std::vector<std::string> scales;
  for (int map = 0; map < std::max<int>(1, std::ssize(lab.maps)); ++map) {
    const LiveView view{map, std::vector(lab.overlays.size(), true)};
    Panel panel = run->world(view);
    run->add_marks(panel, view);
    const std::string scale = panel.scale.value_or(ColourScale{}).label;
    EXPECT_EQ(std::count(scales.begin(), scales.end(), scale), 0) << "two maps show " << scale;
    scales.push_back(scale);
    if (lab.unfolding.empty()) continue;

    panel = run->world({map, view.overlays, 1, true});
    ASSERT_NE(run->floor(), nullptr);
    ASSERT_EQ(std::ssize(run->floor()->embedded), StateGraph(run->floor()->maze).size());
    const Panel unfolded = Unfolding(*run->floor(), 1).applied_to(panel, panel.layers.size());
    EXPECT_GT(std::min(unfolded.x.high - unfolded.x.low, unfolded.y.high - unfolded.y.low), 2);
  }
  for (int detail = 0; detail < std::ssize(lab.details); ++detail) {
    const Figure figure = lab.gallery == detail ? Figure{.caption = "cells"} : run->detail(detail);
    EXPECT_FALSE(figure.panels.empty() && figure.caption.empty()) << lab.details[detail].label;
  }
  if (!lab.gallery) return;

  const std::shared_ptr<const CellSet> cells = run->cells();
  ASSERT_TRUE(cells && !cells->offered.empty());
  EXPECT_TRUE(run->floor() == nullptr || cells->states == StateGraph(run->floor()->maze).size());
  std::vector<double> rates(cells->states);
  for (int state = 0; state < cells->states; ++state)
    rates[state] = cells->rate(state, cells->offered.front());
  EXPECT_NE(sum(rates), 0);
  EXPECT_TRUE(cells->draw(rates, rate_scale()).scale);
}

TEST_P(EveryLab, HasNoTwoButtonsOfOneName) {
  const Document document = with_example().open(GetParam());
  const Lab lab = document.simulate()->lab().value_or(Lab{});
  std::multiset<std::string> labels;
  for (const auto& controls :
       {lab.maps, lab.overlays, lab.tools, lab.details, live_run_of(document)->actions()}) {
    for (const LabControl& control : controls) labels.insert(control.label);
  }
  for (const Parameter& parameter : document.parameters()) {
    if (!parameter.is_list || parameter.kind != Kind::choice) continue;
    for (const Word& chip : parameter.words) labels.insert(parameter.label_of(chip.name));
  }
  for (const std::string& label : labels) EXPECT_EQ(labels.count(label), 1) << label;
}

TEST(LiveRobot, ShowsItsGoalDuringTheDryRun) {
  const std::unique_ptr<LiveRun> run = live_run_of(document_for("replay-navigation", {}));
  ASSERT_TRUE(run->status().starts_with("Dry run"));
  Panel panel = run->world({});
  run->add_marks(panel, {});
  const auto is_star = [](const Layer& layer) {
    const auto* dots = std::get_if<Dots>(&layer);
    return dots != nullptr && dots->shape == Shape::star && !dots->points.empty();
  };
  EXPECT_EQ(std::count_if(panel.layers.begin(), panel.layers.end(), is_star), 1);
}

INSTANTIATE_TEST_SUITE_P(Catalogue, EveryLab, testing::ValuesIn(live_experiments()),
                         [](const auto& entry) { return test_name(entry.param); });

TEST(Tables, PagesShowWordsAndTheCommandLineNames) {
  Table table = result_of("maze-learning", {{"basis", "tabular"}, {"alpha", "0.1"}, {"runs", "1"}}).tables[0];
  table.rows[0][table.column("alpha")] = 3e-16;
  EXPECT_EQ(readable_rows(table)[1][0], catalogue().home().parameter("basis").find_word("tabular")->label);
  EXPECT_EQ(readable_rows(table)[1][1], "0");
  EXPECT_NE(write_aligned(table).find("\ntabular"), std::string::npos);
}

TEST(LiveAgent, IsTheFirstRunOfTheResult) {
  const Document document =
      document_for("maze-learning", {{"basis", "geodesic-place"}, {"alpha", "0.1"}, {"runs", "1"}});
  const std::unique_ptr<LiveRun> run = live_run_of(document);
  while (!run->is_finished()) run->step();
  EXPECT_EQ(std::get<Heat>(run->world({}).layers.front()).values,
            run_document(document).outcomes().front().detail);
}

TEST(Unfolding, MarksMoveAndTurnWithTheirSquares) {
  Floor floor{GridMaze(3, 1), {10, 20}, 2, {{5, 0}, {5, 1}, {5, 2}}};  // a corridor, turned to run south
  const Panel world{
      .layers = {floor.heat(std::vector{0.1, 0.2, 0.3}), Lines{{}, {{{13, 21}, {14, 21}}}, true}}};
  const Unfolding unfolding(floor, 1);
  const Panel panel = unfolding.applied_to(world, 1);
  const Segment arrow = std::get<Lines>(panel.layers.back()).segments.at(0);
  EXPECT_EQ(arrow.from, (Point{5, 1}));
  EXPECT_EQ(arrow.to, (Point{5, 1.5}));
  EXPECT_EQ(std::get<Dots>(panel.layers.end()[-2]).values, (std::vector{0.1, 0.2, 0.3}));
  EXPECT_EQ(unfolding.square_at({5.2, 1.9}), (Square{2, 0}));
}

TEST(Unfolding, TheRobotsFloorHasItsArenasWalls) {
  const auto walls = [](const char* arena) {
    const auto run = live_run_of(document_for("replay-navigation", {{"arena", arena}}));
    const Floor& floor = *run->floor();
    const std::vector<Point> centres = StateGraph(floor.maze).centres();
    double farthest = 0;
    for (size_t state = 0; state < centres.size(); ++state)
      farthest = std::max(farthest, length(floor.embedded[state] - centres[state]));
    return farthest;
  };
  EXPECT_GT(walls("maze:hairpin"), 5 * walls("open"));
}

}  // namespace
}  // namespace wayfield::app
