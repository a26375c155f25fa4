#include "base/text.hpp"
#include "studies/bartlett_2022/paper.hpp"
#include "studies/bartlett_2022/published.hpp"

namespace wayfield::bartlett {
namespace {

size_t row_of(const Table& table, Rule rule, Representation representation) {
  for (const size_t row : rows_where(table, "rule", name_of(rule))) {
    if (table.text(row, "representation") == name_of(representation)) return row;
  }
  throw std::logic_error("a claim's row was not run");
}

Estimate median_of(const Result& result, Rule rule, Representation representation) {
  const Table& table = result.table("rows");
  return estimate_in(table, row_of(table, rule, representation), "median_trials");
}

// Five runs cannot decide anything, so these use many, on our own random numbers.
Evidence many_runs() {
  return {"table-1", {{"generator", "wayfield"}, {"seed", "1"}}, {{"runs", "100"}}, {{"runs", "1000"}}};
}

Evidence authors_table_runs(const std::string& preset) {
  return {.preset = preset, .both = {{"representation", "table"}}, .holds_seed = true};
}

Claim exact_row(Rule rule) {
  const double paper = table_1_row(rule, Representation::table).trials.value;
  return {concat({"bso-", name_of(rule), "-table-exact"}),
          concat({label_of(rule), " with a table, on the authors' five seeds"}),
          "Table 1",
          concat({fixed_text(paper, 1), " trials"}),
          "mean trials with the authors' random sequence",
          authors_table_runs("table-1"),
          [rule](const Result& result) {
            const Table& table = result.table("rows");
            return Estimate::exact(table.number(row_of(table, rule, Representation::table), "mean_trials"));
          },
          {paper, paper},
          {{"reward", "one"}}};
}

Claim exact_survey(Rule rule) {
  const bool is_first = rule == Rule::td0;
  return {concat({"bso-", name_of(rule), "-survey-exact"}),
          concat({"Every plotted point of the table under ", label_of(rule)}),
          is_first ? "Figure 4" : "Figure 5",
          "as plotted",
          "share of points that match to the nearest trial, with the authors' random sequence",
          authors_table_runs(is_first ? "figure-4" : "figure-5"),
          [](const Result& result) {
            const Table& table = result.table("agreement");
            return Estimate::exact(table.number(0, "same") / table.number(0, "points"));
          },
          {1, 1},
          {{"reward", "one"}, {"vary", "beta"}}};
}

Claim typical_row(const TableRow& row) {
  const Representation representation = row.setting.representation;
  Claim claim{
      concat({"bso-", name_of(row.rule), "-", name_of(representation)}),
      concat({label_of(row.rule), " with ", name_of(representation),
              " solves the task in about that many trials"}),
      "Table 1",
      concat({fixed_text(row.trials.value, 1), " trials"}),
      "median trials",
      many_runs(),
      [row, representation](const Result& result) { return median_of(result, row.rule, representation); },
      {0.9 * row.trials.value, 1.1 * row.trials.value},
      {{"beta", "0"}, {"representation", name_of(representation)}, {"runs", "6"}, {"trials", "300"}}};
  if (row.rule == Rule::td_lambda && representation == Representation::ssp) {
    claim.documented = Verdict::differs;
    claim.remark =
        "We find this row faster than published, and do not know why. The same code matches the other seven "
        "rows.";
  }
  return claim;
}

Claim grid_is_fastest(Rule rule) {
  return {concat({"bso-", name_of(rule), "-grid-fastest"}),
          concat({"Under ", label_of(rule), ", the grid code solves the task soonest"}),
          "Table 1",
          "lowest of four",
          "its median over the lowest other median",
          many_runs(),
          [rule](const Result& result) {
            std::vector<Estimate> others;
            for (const Representation other :
                 {Representation::table, Representation::one_hot, Representation::ssp}) {
              others.push_back(median_of(result, rule, other));
            }
            return ratio_bounds(median_of(result, rule, Representation::grid), smallest(others));
          },
          Criterion::at_most(1),
          {{"terminal", "zero"}, {"runs", "20"}, {"trials", "1000"}},
          false,
          Verdict::reproduced,
          "This rests on the value kept at the goal, and a random pointer of the same width does nearly as "
          "well: see the controls."};
}

}  // namespace

std::vector<Claim> claims() {
  std::vector<Claim> all;
  for (const Rule rule : {Rule::td0, Rule::td_lambda})
    all.insert(all.end(), {exact_row(rule), exact_survey(rule)});
  for (const TableRow& row : table_1()) all.push_back(typical_row(row));
  for (const Rule rule : {Rule::td0, Rule::td_lambda}) all.push_back(grid_is_fastest(rule));
  return all;
}

}  // namespace wayfield::bartlett
