#include "studies/gustafson_daw_2011/learners.hpp"

#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "formats/maze_spec.hpp"
#include "studies/gustafson_daw_2011/parameters.hpp"

namespace wayfield::gustafson_daw {

Course::Course(std::string_view spec, const Document& document)
    : Course(maze_label(spec), checked_maze(spec), document) {}

Course::Course(std::string given_label, GridMaze given_maze, const Document& document)
    : label(std::move(given_label)),
      maze(std::move(given_maze)),
      task(std::make_shared<NavigationTask>(maze, document.text("start") == "marked")) {}

std::vector<Course> courses_of(const Document& document) {
  std::vector<Course> courses;
  const std::vector<std::string> specs = document.items("maze");
  for (const std::string& spec : specs) {
    courses.emplace_back(spec, document);
    if (is_spelled_out(spec) && specs.size() > 1)
      courses.back().label += "-" + std::to_string(courses.size());
  }
  return courses;
}

std::vector<Contender> contenders_of(const Document& document) {
  std::vector<Contender> contenders;
  const std::vector<double> widths = document.numbers("tile_width");
  for (const std::string& name : document.items("basis")) {
    const int index = basis_index(name);
    const BasisKind& kind = basis_kinds()[index];
    const size_t variants = kind.family == CellFamily::tiles ? widths.size() : 1;
    for (size_t i = 0; i < variants; ++i) {
      const std::string suffix = variants > 1 ? " " + exact_text(widths[i]) : "";
      contenders.push_back({{kind, document.number("field_scale"), widths[i], document.whole("waves"),
                             document.number("successor_discount"), document.text("walls") == "seen"},
                            name + suffix,
                            {concat({kind.label, suffix}), series_ink(index), 2, static_cast<int>(i)}});
    }
  }
  return contenders;
}

double discount_of(const Document& document, const Course& course) {
  return document.text("gamma") == "scaled" ? course.task->scaled_discount() : document.number("gamma");
}

AgentDefinition agent_of(const Document& document, const Course& course, std::shared_ptr<const Basis> basis,
                         double alpha) {
  return {.surroundings = {course.task, std::move(basis)},
          .learning_rate = alpha,
          .discount = discount_of(document, course),
          .trace_decay = document.number("lambda"),
          .inverse_temperature = document.number("beta"),
          .trials = document.whole("trials"),
          .step_limit = document.whole("step_limit"),
          .seed = document.seed()};
}

Condition learning_condition(const Document& document, int states) {
  constexpr double kBatchSteps = 8e5;  // at most, in a maze of the paper's size
  const double cost =
      document.number("trials") * document.number("step_limit") * std::clamp(states / 400.0, 1.0, 4.0);
  Condition condition{.runs = document.whole("runs"),
                      .runs_per_batch = static_cast<int>(std::clamp(kBatchSteps / cost, 1.0, 64.0)),
                      .search_runs = document.whole("search_runs")};
  if (document.text("alpha") == "search") {
    condition.settings = {0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1};
  } else {
    condition.settings = {document.number("alpha")};
  }
  return condition;
}

double mean_steps(const RunState& run) {
  return std::accumulate(run.trial_steps.begin(), run.trial_steps.end(), 0.0) /
         static_cast<double>(run.trial_steps.size());
}

std::vector<RunRecord> mean_step_records(const AgentDefinition& definition, const Batch& batch) {
  std::vector<RunRecord> records;
  for (const FinishedRun& finished : run_agents(definition, batch.first_run, batch.count)) {
    records.push_back({{mean_steps(finished.run)}});
  }
  return records;
}

RunRecord geometry_record(const GridMaze& maze) {
  const std::shared_ptr<const Embedding> embedding = shared_embedding(maze);
  const std::vector<int> folded = folded_states(StateGraph(maze), embedding->points);
  return {.measures = {embedding->stress}, .detail = {folded.begin(), folded.end()}};
}

}  // namespace wayfield::gustafson_daw
