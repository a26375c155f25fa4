// From a document's parameters to agents.
#pragma once

#include "experiment/document.hpp"
#include "figure/figure.hpp"
#include "learning/td_agent.hpp"

namespace wayfield::gustafson_daw {

// A maze with its task.
struct Course {
  Course(std::string_view spec, const Document& document);
  Course(std::string given_label, GridMaze given_maze, const Document& document);

  std::string label;
  GridMaze maze;
  std::shared_ptr<const NavigationTask> task;
};

std::vector<Course> courses_of(const Document& document);

// One population of cells among those compared.
struct Contender {
  BasisDefinition basis;
  std::string name;  // the basis, with the width after it where tiles of several widths are compared
  Style style;
};

std::vector<Contender> contenders_of(const Document& document);

double discount_of(const Document& document, const Course& course);

AgentDefinition agent_of(const Document& document, const Course& course, std::shared_ptr<const Basis> basis,
                         double alpha);

// The runs and the learning-rate search of one contender on one course.
Condition learning_condition(const Document& document, int states);

double mean_steps(const RunState& run);

// Runs whose only measure is their mean steps.
std::vector<RunRecord> mean_step_records(const AgentDefinition& definition, const Batch& batch);

// The embedding's stress and its folded states, as a run's measures and detail.
RunRecord geometry_record(const GridMaze& maze);

}  // namespace wayfield::gustafson_daw
