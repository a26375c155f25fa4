#include "studies/gustafson_daw_2011/parameters.hpp"

#include "base/input_error.hpp"
#include "base/text.hpp"
#include "cells/basis.hpp"
#include "formats/maze_spec.hpp"

namespace wayfield::gustafson_daw {
namespace {

constexpr int kMaxSquares = 128 * 128;

std::vector<Parameter> learning_parameters(int search_runs) {
  return {
      {.name = "alpha",
       .label = "Learning rate α",
       .meaning =
           "How far each prediction error moves the weights. search tries ten values from 0.005 to 1 for "
           "each basis, on runs that are not reported, and keeps the one with the fewest steps.",
       .default_text = "search",
       .source = Source::paper,
       .words = {{"search", "Best"}},
       .is_prominent = true},
      {.name = "trials",
       .label = "Trials",
       .meaning = "Trials in a run. Each lasts until the goal or the step limit. The paper gives no number.",
       .kind = Kind::whole,
       .default_text = "100",
       .low = 1,
       .high = 10000},
      {.name = "lambda",
       .label = "Trace decay λ",
       .meaning = "How far back along the path an error reaches: 0 is one step, 1 the whole trial.",
       .default_text = "0.9",
       .source = Source::paper},
      {.name = "beta",
       .label = "Inverse temperature β",
       .meaning = "How strongly the agent prefers the neighbour of highest value. 0 is a random walk.",
       .default_text = "80",
       .source = Source::paper,
       .high = 1000},
      {.name = "gamma",
       .label = "Discount γ",
       .meaning =
           "What a reward loses with each step of delay. scaled is 0.9^(26/c), with c the longest path to "
           "a goal, so that all mazes have the same range of values.",
       .default_text = "scaled",
       .source = Source::paper,
       .words = {{"scaled", "Scaled"}}},
      {.name = "step_limit",
       .label = "Step limit",
       .meaning = "A trial that has not reached a goal by then ends without reward.",
       .kind = Kind::whole,
       .default_text = "500",
       .source = Source::paper,
       .low = 1,
       .high = 100000,
       .unit = "steps"},
      {.name = "search_runs",
       .label = "Search runs",
       .meaning = "Runs for each learning rate that the search tries.",
       .kind = Kind::whole,
       .default_text = std::to_string(search_runs),
       .low = 1,
       .high = 10000},
      {.name = "start",
       .label = "Start",
       .meaning = "Where trials start: on any square that has a path to a goal, or on the squares marked S.",
       .kind = Kind::choice,
       .default_text = "anywhere",
       .source = Source::paper,
       .words = {{"anywhere", "Anywhere"}, {"marked", "Marked squares"}}},
  };
}

std::vector<Parameter> cell_parameters() {
  return {
      field_scale_parameter(),
      {.name = "tile_width",
       .label = "Tile widths",
       .meaning = "The side of a tile in the tile bases. Each width is a condition of its own.",
       .default_text = "0.2",
       .low = 0.05,
       .unit = "maze widths",
       .is_list = true},
      {.name = "waves",
       .label = "Waves",
       .meaning = "Functions in the Laplacian and Fourier bases, smoothest first.",
       .kind = Kind::whole,
       .default_text = "64",
       .low = 1,
       .high = 400},
      {.name = "successor_discount",
       .label = "Successor discount",
       .meaning =
           "The discount of the random walk behind the successor basis. At 0.98 a field falls off over "
           "about 3.5 squares.",
       .default_text = "0.98",
       .high = 0.9999},
      walls_parameter(),
  };
}

}  // namespace

Parameter maze_parameter() {
  return {.name = "maze",
          .label = "Maze",
          .meaning =
              "A built-in maze (our reconstructions of the paper's), a generated one such as rooms:7, or "
              "your own.",
          .kind = Kind::maze,
          .default_text = "four-rooms",
          .source = Source::reconstructed,
          .is_prominent = true};
}

Parameter changed_maze_parameter() {
  return {.name = "changed_maze",
          .label = "Maze after the change",
          .meaning = "The same floor with other walls or goals.",
          .kind = Kind::maze,
          .default_text = "same",
          .words = {{"same", "The same maze"}}};
}

Parameter basis_parameter() {
  Parameter basis{.name = "basis",
                  .label = "Cells to compare",
                  .meaning =
                      "The cells whose weighted sum is the learned value. Euclidean cells measure distance "
                      "through walls, geodesic cells around them. The first five are the paper's.",
                  .kind = Kind::choice,
                  .default_text = std::string(kPaperBases),
                  .source = Source::paper,
                  .is_list = true,
                  .is_prominent = true};
  for (const BasisKind& kind : basis_kinds())
    basis.words.push_back(
        {std::string(kind.name), std::string(kind.label), series_ink(basis_index(kind.name))});
  return basis;
}

Parameter field_scale_parameter() {
  return {.name = "field_scale",
          .label = "Field size",
          .meaning = "Multiplies the widths of place fields and the spacings of grids.",
          .default_text = "1",
          .source = Source::paper,
          .low = 0.01,
          .high = 4};
}

Parameter walls_parameter() {
  return {.name = "walls",
          .label = "Cells and walls",
          .meaning = "A control. With ignored, cells are made as if the maze had no thin walls.",
          .kind = Kind::choice,
          .default_text = "seen",
          .source = Source::paper,
          .words = {{"seen", "Walls shape cells"}, {"ignored", "Cells ignore walls"}}};
}

std::vector<Parameter> with_learner_parameters(std::vector<Parameter> first, int default_runs,
                                               int search_runs) {
  first.push_back(runs_parameter(default_runs,
                                 "Independent learners averaged in each condition. The paper used 10,000."));
  first.push_back(seed_parameter());
  for (const auto& group : {learning_parameters(search_runs), cell_parameters()}) {
    first.insert(first.end(), group.begin(), group.end());
  }
  return first;
}

GridMaze checked_maze(std::string_view spec) {
  GridMaze maze = read_maze_spec(spec, kMaxSquares);
  if (StateGraph(maze).size() == 0) throw InputError("The maze has no open square, and so no goal.");
  return maze;
}

GridMaze checked_changed_maze(const Document& document, const GridMaze& before) {
  if (document.text("changed_maze") == "same") return before;
  GridMaze after = checked_maze(document.text("changed_maze"));
  if (!after.same_floor(before)) {
    throw InputError(
        "changed_maze must have the size and the blocked squares of maze; only walls and goals can change.");
  }
  return after;
}

}  // namespace wayfield::gustafson_daw
