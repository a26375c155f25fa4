#include <algorithm>

#include "figure/axis.hpp"
#include "studies/behaviour/fit_setup.hpp"

namespace wayfield::behaviour {
namespace {

// How many of a model's simulated subjects each model predicts best. A tie counts for neither.
std::vector<double> winners(const Outcome& outcome, size_t models) {
  std::vector<double> counts(models);
  for (int run = 0; run < outcome.runs; ++run) {
    std::vector<double> scores;
    for (size_t model = 0; model < models; ++model)
      scores.push_back(outcome.measures[kRivalScores + model][run]);
    const auto best = std::max_element(scores.begin(), scores.end());
    if (std::count(scores.begin(), scores.end(), *best) == 1) ++counts[best - scores.begin()];
  }
  return counts;
}

void add_models(Result& result, const FitSetup& setup, std::span<const Outcome> outcomes) {
  Table table{"models",
              {{"simulated", "Simulated from"},
               {"fitted", "Fitted with"},
               {"best_in", "Best in subjects"},
               {"subjects", "Of"}}};
  const size_t count = outcomes.size();
  Panel panel{.x = {"The subjects were simulated from", -0.6, static_cast<double>(count) - 0.4},
              .y = {"Subjects predicted best (%)", 0, 100}};
  const auto share = [&](double subjects) { return 100 * subjects / setup.subjects(); };
  double right = 0;
  double all = 0;
  for (size_t source = 0; source < count; ++source) {
    const ComparedLearner& simulated = setup.models[source];
    panel.x.categories.push_back(simulated.style.label);
    for (const size_t column : {0, 1})
      table.columns[column].words.emplace(simulated.name, simulated.style.label);
    const std::vector<double> counts = winners(outcomes[source], count);
    double top = 0;
    for (size_t fitted = 0; fitted < count; ++fitted) {
      table.rows.push_back(
          {simulated.name, setup.models[fitted].name, counts[fitted], 1.0 * outcomes[source].runs});
      panel.layers.emplace_back(
          Bars{setup.models[fitted].style,
               {{static_cast<double>(source), 0.6, share(counts[fitted]), share(top)}}});
      top += counts[fitted];
    }
    right += counts[source];
    all += outcomes[source].runs;
  }
  if (all > 0) result.summary.emplace_back("recovered_share", right / all);
  result.tables.push_back(table);
  result.figures.push_back({"recovered-models",
                            "Is the true model found?",
                            "Colour is the model that predicts a simulated subject's held-out moves best. "
                            "Each bar should be of its own model's colour.",
                            1,
                            {panel}});
}

void add_numbers(Result& result, const FitSetup& setup, std::span<const Outcome> outcomes) {
  Table table{"parameters",
              {{"model", "Model", result.tables.front().columns.front().words},
               {"parameter", "Number"},
               {"correlation", "Correlation of true and fitted"},
               {"median_error", "Median size of the error"}}};
  Figure figure{"recovered-parameters", "Are the true numbers found?",
                "One dot a simulated subject, fitted with its own model. The line is a perfect fit.", 3};
  for (size_t number = 0; number < setup.numbers(); ++number) {
    const auto [name, label] = setup.name_and_label(number);
    table.columns[1].words.emplace(name, label);
    Panel panel;
    Point range{0, 1};
    for (size_t model = 0; model < outcomes.size(); ++model) {
      if (!setup.limits_of(model).is_free(number) || outcomes[model].runs == 0) continue;
      const std::vector<double>& truth = outcomes[model].measures[setup.place_of(number, true)];
      const std::vector<double>& fitted = outcomes[model].measures[setup.place_of(number)];
      Dots dots{setup.models[model].style};
      std::vector<double> errors;
      for (size_t run = 0; run < truth.size(); ++run) {
        dots.points.push_back({truth[run], fitted[run]});
        errors.push_back(std::abs(fitted[run] - truth[run]));
        range = {std::min({range.x, std::floor(truth[run]), std::floor(fitted[run])}),
                 std::max({range.y, truth[run], fitted[run]})};
      }
      panel.layers.emplace_back(dots);
      table.rows.push_back({setup.models[model].name, name,
                            truth.size() > 2 ? correlation(truth, fitted) : Datum{}, quantile(errors, 0.5)});
    }
    if (panel.layers.empty()) continue;
    range.y = round_up(range.y);
    panel.x = {concat({label, ", true"}), range.x, range.y};
    panel.y = {concat({label, ", fitted"}), range.x, range.y};
    panel.layers.insert(panel.layers.begin(),
                        Lines{{"", Ink::muted, 1, 1}, {{{range.x, range.x}, {range.y, range.y}}}});
    figure.panels.push_back(panel);
  }
  result.tables.push_back(table);
  if (!figure.panels.empty()) result.figures.push_back(figure);
}

}  // namespace

Result recovery_report(const FitSetup& setup, std::span<const Outcome> outcomes) {
  Result result;
  add_models(result, setup, outcomes);
  add_numbers(result, setup, outcomes);
  return result;
}

}  // namespace wayfield::behaviour
