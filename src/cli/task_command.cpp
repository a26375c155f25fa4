// Prints a task as a file, or as the tables from which another program can run it.
#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/common.hpp"
#include "disk/loading.hpp"
#include "formats/json_values.hpp"
#include "formats/task_file.hpp"
#include "learning/maze_learner.hpp"

namespace wayfield::cli {
namespace {

// Each outcome is its probability, the next square, the reward, and the letter at which it ends, if any.
Json floor_json(const TaskFloor& floor) {
  Json squares = Json::array();
  for (int square = 0; square < floor.maze.area(); ++square) {
    const bool is_start = std::count(floor.starts.begin(), floor.starts.end(), square) > 0;
    const bool is_final =
        !floor.maze.is_open(floor.maze.square_at(square)) || (floor.tile_at(square).ends && !is_start);
    Json& moves = squares.emplace_back(Json::array());
    for (int move = 0; move < 4; ++move) {
      Json& outcomes = moves.emplace_back(Json::array());
      if (is_final) outcomes.push_back({1, square, 0, std::string{floor.letters[square]}});
      for (const auto& [chance, step] :
           is_final ? decltype(floor.outcomes(0, 0)){} : floor.outcomes(square, move))
        outcomes.push_back(
            {chance, step.next, step.reward, step.ends ? std::string{floor.letters[step.landed]} : ""});
    }
  }
  return {{"letters", floor.letters}, {"starts", floor.starts}, {"outcomes", squares}};
}

Json phase_json(const Phase& phase, size_t cells) {
  return {{"name", phase.name},
          {"floors", phase.floors},
          {"cells", cells},
          {"trials", phase.trials},
          {"steps", phase.steps},
          {"step_limit", phase.step_limit},
          {"learn", phase.learns},
          {"forget", phase.forgets},
          {"rest", phase.rest},
          {"redo", phase.redone},
          {"start_order", kOrderNames[static_cast<size_t>(phase.start_order)]},
          {"goal_order", kOrderNames[static_cast<size_t>(phase.goal_order)]},
          {"goal_list", phase.goal_list},
          {"draws_goal", phase.draws_goal},
          {"goal_every", phase.goal_every}};
}

// A row for each square, as the built-in learners get it. That of a blocked square is all zeros.
Json features_json(const GridMaze& maze, const Basis& basis) {
  Json rows = Json::array();
  int state = 0;
  for (int square = 0; square < maze.area(); ++square) {
    std::vector<float> row(basis.is_table() ? basis.states : basis.features.columns());
    if (maze.is_open(maze.square_at(square))) {
      if (basis.is_table()) row[state] = 1;
      if (!basis.is_table()) std::copy_n(basis.features[state], row.size(), row.begin());
      ++state;
    }
    rows.push_back(row);
  }
  return rows;
}

}  // namespace

int task(const Options& options) {
  const Experiment& experiment = catalogue().first_with(Role::task);
  const std::string& codes = experiment.parameter(Role::codes).name;
  Settings settings{{experiment.parameter(Role::task).name, options.argument}};
  for (const std::string& setting : options.settings) settings.push_back(split_setting(setting, "--set"));
  const Document document = with_loaded(Document(experiment), settings);
  for (const auto& [name, value] : std::span(settings).subspan(1)) {
    if (document.parameter(name).source != Source::task && name != codes && name != "field_scale")
      throw InputError(concat(
          {name, " belongs to a learner. A task takes only its own parameters, basis and field_scale."}));
  }
  if (!options.wants_json) {
    if (settings.size() > 1)
      throw InputError("--set goes with --json. A task's file keeps its own defaults.");
    std::cout << write_task(document.text(Role::task));
    return 0;
  }
  const auto is_named = [&](const BasisKind& kind) { return kind.name == document.text(codes); };
  const auto kind = std::find_if(basis_kinds().begin(), basis_kinds().end(), is_named);
  if (kind == basis_kinds().end())
    throw InputError(unknown_name_message(codes, document.text(codes), names_of(basis_kinds())));
  const std::shared_ptr<const Task> read = document.task();
  read->check_has_squares();
  const CellMazes made_for(*read, *kind);
  const GridMaze& shape = read->floors.front().maze;
  Json tables{
      {"format", kFormat}, {"task", read->title}, {"width", shape.width()}, {"height", shape.height()}};
  for (size_t i = 0; i < read->phases.size(); ++i)
    tables["phases"].push_back(phase_json(read->phases[i], made_for.of_phase[i]));
  for (const TaskFloor& floor : read->floors) tables["floors"].push_back(floor_json(floor));
  if (std::any_of(settings.begin(), settings.end(),
                  [&](const auto& setting) { return setting.first == codes; })) {
    const auto cells = made_for.cells({*kind, parse_number(document.text("field_scale")).value_or(1)});
    for (size_t i = 0; i < cells.size(); ++i)
      tables["cells"].push_back(features_json(made_for.mazes[i], *cells[i]));
  }
  std::cout << tables.dump() << '\n';
  return 0;
}

}  // namespace wayfield::cli
