// The authors' settings and results.
#pragma once

#include "cells/basis.hpp"
#include "experiment/options.hpp"

namespace wayfield::bartlett {

// The values from first_maze_code on are the other maze codes, in the order of basis_kinds().
enum class Representation { table, one_hot, ssp, grid, first_maze_code };
enum class Rule { td0, td_lambda };

std::string name_of(Representation representation);
std::string name_of(Rule rule);
std::string label_of(Rule rule);
Style style_of(Representation representation);
// The four representations of the paper.
const Choices<Representation>& representation_choices();
// The paper's four representations, and then every maze code that is not among them.
const Choices<Representation>& every_representation();
// Returns null for the paper's four.
const BasisKind* maze_code_of(Representation representation);

struct Setting {
  Representation representation = Representation::table;
  double alpha = 0;
  double beta = 0;
  double gamma = 0;
  double lambda = 0;
  double neurons = 0;
  double sparsity = 0;
  double dimensions = 0;  // of the SSP

  // Keeps this representation and its dimensions, and takes every other field from `other`.
  Setting with_rates_of(Setting other) const {
    other.representation = representation;
    other.dimensions = dimensions;
    return other;
  }
  double& operator[](size_t field);  // by SettingField
};

enum SettingField { kAlpha, kBeta, kGamma, kLambda, kNeurons, kSparsity, kDimensions };
inline constexpr std::array<std::string_view, 7> kSettingNames{"alpha",   "beta",     "gamma",     "lambda",
                                                               "neurons", "sparsity", "dimensions"};

struct TableRow {
  Rule rule;
  Setting setting;
  Estimate trials;  // the mean of five runs, between their 2.5th and 97.5th percentiles
};

std::span<const TableRow> table_1();
const TableRow& table_1_row(Rule rule, Representation representation);

// Returns the setting from which the survey varies one parameter at a time.
Setting survey_base(Rule rule, Representation representation);

struct SurveyPoint {
  SettingField field = kAlpha;
  Representation representation = Representation::table;
  double value = 0;
  std::optional<double> mean_trials;  // not plotted where no run solved the task, or one diverged
};

// Figures 4 and 5, read from the authors' figures to the nearest trial.
std::vector<SurveyPoint> survey_points(Rule rule);

}  // namespace wayfield::bartlett
