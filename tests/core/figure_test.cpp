// Figures' tables and samples in cases that no pin reaches.
#include "figure/boxes.hpp"
#include "figure_checks.hpp"
#include "running/sweep.hpp"

namespace wayfield {
namespace {

// Those columns of the rows of one kind of mark.
std::string marks_of(const Figure& figure, std::string_view mark,
                     std::initializer_list<const char*> columns) {
  const Table table = figure_table(figure);
  std::vector<std::string> rows;
  for (size_t row = 0; row < table.rows.size(); ++row) {
    if (table.text(row, "mark") != mark) continue;
    std::vector<std::string> cells;
    for (const char* column : columns) cells.push_back(cell_at(table, row, column));
    rows.push_back(join(cells, ","));
  }
  return join(rows, " ");
}

TEST(FigureTable, ABoxKeepsItsNameItsPlaceAndValuesBeyondItsAxis) {
  Figure figure{
      .panels = {{.x = {"Run", -0.6, 1.6, false, {"1", "2"}}, .y = {.high = 10, .holds_outliers = true}}}};
  add_box(figure.panels[0], 1.2, {-1, 4, 50}, {"Grid"});
  EXPECT_EQ(marks_of(figure, "dot", {"group", "x", "y"}), "Grid,2,-1 Grid,2,4 Grid,2,50");
  EXPECT_EQ(marks_of(figure, "box", {"group", "x", "y", "low", "high"}), "Grid,2,4,1.5,27");
  EXPECT_TRUE(write_csv(figure_table(figure)).starts_with("panel,title,series,x,y,low,high,value,"));
  EXPECT_EQ(join(readable_rows(figure_table(figure)).front(), ","), "panel,series,Run,y,low,high,mark,group");
}

TEST(FigureTable, AStackedOrHangingBarHasItsOwnHeight) {
  const Figure figure{.panels = {{.x = {"", -0.6, 1.6, false, {"Near", "Far"}},
                                  .layers = {Bars{{"A"}, {{0.9, 0.5, 30, 70}, {0, 0.5, -2}}}}}}};
  EXPECT_EQ(marks_of(figure, "bar", {"series", "x_name", "y"}), "A,Far,30 A,Near,-2");
}

TEST(FigureTable, ASweepHasItsSettingsAndItsSample) {
  const LiveSweep sweep(
      {document_for("maze-learning", {{"basis", "tabular"}, {"runs", "2"}, {"trials", "2"}}),
       {{{"alpha", "0.25,0.5"}}}});
  run_jobs(sweep.jobs(), 1);
  const Figure figure = sweep.report().figures.at(0);
  EXPECT_EQ(marks_of(figure, "curve", {"x"}), "0.25 0.5");
  EXPECT_EQ(figure.sample, "n = 2 simulated runs at each point.");
}

TEST(FigureTable, ASweepPutsNoOtherMeasureInThePlaceOfAMissingOne) {
  const LiveSweep sweep(
      {document_for("replay-navigation", {{"runs", "2"}, {"dry_run", "0"}, {"visits", "2"}}),
       {{{"step_limit", "20,20000"}}}});
  run_jobs(sweep.jobs(), 1);
  EXPECT_EQ(marks_of(sweep.report().figures.at(0), "curve", {"x", "y_label"}), "20000,indirectness (run=1)");
}

TEST(FigureTable, AMapThatIsDrawnUpwardsKeepsTheRecordingsY) {
  const auto path = [](const char* way) {
    return marks_of(
        result_of("cell-analysis", {{"duration", "10"}, {"spikes", "none"}, {"y_axis", way}}).figures.at(0),
        "curve", {"x", "y"});
  };
  EXPECT_EQ(path("up"), path("down"));
}

TEST(FieldTest, AVerdictWarnsOfTwoFields) {
  const Result result = result_of("recordings/euclidean-cell", {{"shuffles", "1"}});
  EXPECT_NE(result.notes.back().text.find("Two separate fields on either side of a wall"), std::string::npos);
}

}  // namespace
}  // namespace wayfield
