#include "maze_experiments/learner_options.hpp"

#include "base/input_error.hpp"
#include "formats/maze_spec.hpp"

namespace wayfield {
namespace {

constexpr int kMaxSquares = 128 * 128;

}  // namespace

void declare_mazes(Binder& bind, std::vector<std::string>& specs, std::string_view default_specs) {
  bind(specs, "maze", "Maze",
       "A built-in maze (our reconstructions of the paper's), a generated one such as rooms:7, or your own.",
       {.kind = Kind::maze,
        .default_text = std::string(default_specs),
        .source = Source::reconstructed,
        .is_list = default_specs.find(',') != std::string_view::npos,
        .is_prominent = true,
        .role = Role::maze});
}

void declare_changed_maze(Binder& bind, std::optional<std::string>& spec, std::string default_spec) {
  bind(spec, "changed_maze", "Maze after the change", "The same floor with other walls or goals.",
       {.kind = Kind::maze,
        .default_text = std::move(default_spec),
        .words = {{"same", "The same maze"}},
        .role = Role::changed_maze});
}

void declare_field_scale(Binder& bind, double& scale) {
  bind(scale, "field_scale", "Field size", "Multiplies the widths of place fields and the spacings of grids.",
       {.default_text = "1", .source = Source::paper, .low = 0.01, .high = 4});
}

void declare_walls(Binder& bind, bool& sees_walls) {
  bind.choice(sees_walls, "walls", "Cells and walls",
              "A control. With ignored, cells are made as if the maze had no thin walls.",
              {{true, "seen", "Walls shape cells"}, {false, "ignored", "Cells ignore walls"}},
              {.source = Source::paper});
}

void LearnerOptions::declare_kinds(Binder& bind, std::string_view default_kinds) {
  bind.choice(kinds, "basis", "Cells to compare",
              "The cells whose weighted sum is the learned value. Euclidean cells measure distance through "
              "walls, geodesic cells around them. The first five are the paper's.",
              takes_user_models ? basis_choices_with_users() : basis_choices(),
              {.default_text = std::string(default_kinds),
               .source = Source::paper,
               .is_list = true,
               .is_prominent = true,
               .role = Role::codes});
}

void LearnerOptions::declare_learning(Binder& bind, int default_runs, int default_search_runs) {
  bind.runs(runs, default_runs, "Independent learners averaged in each condition. The paper used 10,000.");
  bind.seed(agent.seed);
  bind(alpha, "alpha", "Learning rate α",
       "How far each prediction error moves the weights. search tries ten values from 0.005 to 1 for each "
       "basis, on runs that are not reported, and keeps the one with the fewest steps.",
       {.default_text = "search",
        .source = Source::paper,
        .words = {{"search", "Best"}},
        .is_prominent = true});
  bind(agent.trials, "trials", "Trials",
       "Trials in a run. Each lasts until the goal or the step limit. The paper gives no number.",
       {.default_text = "100", .low = 1, .high = 10000, .role = Role::trials, .cost = Cost::proportional});
  bind(agent.trace_decay, "lambda", "Trace decay λ",
       "How far back along the path an error reaches: 0 is one step, 1 the whole trial.",
       {.default_text = "0.9", .source = Source::paper});
  bind(agent.inverse_temperature, "beta", "Inverse temperature β",
       "How strongly the agent prefers the neighbour of highest value. 0 is a random walk.",
       {.default_text = "80", .source = Source::paper, .high = 1000});
  bind(gamma, "gamma", "Discount γ",
       "What a reward loses with each step of delay. scaled is 0.9^(26/c), with c the longest path to a "
       "goal, so that all mazes have the same range of values.",
       {.default_text = "scaled", .source = Source::paper, .words = {{"scaled", "Scaled"}}});
  bind(agent.step_limit, "step_limit", "Step limit",
       "A trial that has not reached a goal by then ends without reward.",
       {.default_text = "500",
        .source = Source::paper,
        .low = 1,
        .high = 100000,
        .unit = "steps",
        .cost = Cost::partial});
  bind(search_runs, "search_runs", "Search runs", "Runs for each learning rate that the search tries.",
       {.default_text = std::to_string(default_search_runs), .low = 1, .high = 10000, .cost = Cost::none});
  bind.choice(starts_on_marks, "start", "Start",
              "Where trials start: on any square that has a path to a goal, or on the squares marked S.",
              {{false, "anywhere", "Anywhere"}, {true, "marked", "Marked squares"}},
              {.source = Source::paper});
  declare_field_scale(bind, cells.field_scale);
  bind(cells.constant_rate, "constant_cell", "Constant cell",
       "The rate of the one cell that fires everywhere. The paper has such a cell, and we give it a place "
       "cell's peak rate. 0 leaves it out.",
       {.default_text = "1", .source = Source::reconstructed, .high = 10});
  bind(tile_widths, "tile_width", "Tile widths",
       "The side of a tile in the tile bases. Each width is a condition of its own.",
       {.default_text = "0.2", .low = 0.05, .unit = "maze widths"});
  bind(cells.wave_count, "waves", "Waves", "Functions in the Laplacian and Fourier bases, smoothest first.",
       {.default_text = "64", .low = 1, .high = 400});
  bind(cells.successor_discount, "successor_discount", "Successor discount",
       "The discount of the random walk behind the successor basis. At 0.98 a field falls off over about 3.5 "
       "squares.",
       {.default_text = "0.98", .high = 0.9999});
  declare_walls(bind, cells.sees_walls);
}

void LearnerOptions::declare_rivals(Binder& bind) {
  bind.choice(learners, "learner", "Learners to compare",
              "td is the paper's. It and the actor-critic learn from each kind of cell; script is your own, "
              "and the others keep tables.",
              learner_choices(), {.is_list = true, .role = Role::learners});
  bind(agent.rule.planning_steps, "planning_steps", "Replayed steps",
       "How many remembered steps Dyna-Q and prioritised sweeping replay after each real one. A script may "
       "read it too.",
       {.default_text = "5", .high = 1000, .cost = Cost::partial});
  bind(agent.rule.actor_rate, "actor_rate", "Actor's rate",
       "How far each prediction error moves the actor-critic's preferences, whose softmax does not use β.",
       {.default_text = "0.9", .high = 100, .needs = {"learner", "actor-critic"}});
  bind(agent.rule.table_trace_decay, "table_lambda", "Tables' trace decay",
       "λ for Q-learning and the successor learner. 0 is the textbook's one-step rule.",
       {.default_text = "0"});
  bind(agent.epsilon, "epsilon", "Random moves ε",
       "With a number, that share of moves is random and the rest are the best, with ties broken at random.",
       {.default_text = "softmax", .source = Source::paper, .words = {{"softmax", "Softmax"}}});
  bind.choice(
      agent.rule.bumps, "shut_moves", "Moves into walls",
      "Whether they are left out of the choice, or can be tried, and then count as a step on the spot.",
      {{false, "hidden", "Not offered"}, {true, "tried", "Tried and counted"}}, {.source = Source::paper});
  user_model.declare(bind);
}

GridMaze checked_maze(std::string_view spec) {
  GridMaze maze = read_maze_spec(spec, kMaxSquares);
  if (StateGraph(maze).size() == 0) throw InputError("The maze has no open square, and so no goal.");
  return maze;
}

GridMaze checked_changed_maze(const std::optional<std::string>& spec, const GridMaze& before) {
  if (!spec) return before;
  GridMaze after = checked_maze(*spec);
  if (!after.same_floor(before)) {
    throw InputError(
        "changed_maze must have the size and the blocked squares of maze; only walls and goals can change.");
  }
  return after;
}

}  // namespace wayfield
