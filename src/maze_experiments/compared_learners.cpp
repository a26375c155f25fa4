#include "maze_experiments/compared_learners.hpp"

#include <algorithm>

#include "figure/axis.hpp"
#include "figure/maze_panel.hpp"

namespace wayfield {
namespace {

constexpr float kFiring = 0.5F;  // the least peak of a cell in the gallery; many geodesic ones fire nowhere

Point step_along(int move) { return centre_of(step_from({}, kDirections[move])) - centre_of({}); }

Figure replay_figure(LearnerKind kind, const GridMaze& maze, const InnerWork& work) {
  Panel panel = maze_panel(maze);
  add_replay_arrows(panel, maze, work.replayed, 12);
  add_goals(panel, maze);
  return {"inner-work",
          "Replayed steps",
          kind == LearnerKind::script
              ? "Arrows are the latest steps that the script has replayed, the newest darkest."
          : work.replayed.empty()
              ? "No replayed step has changed a value yet."
              : concat({"Arrows are the latest remembered steps whose replay changed a value, the newest "
                        "darkest. It picks them ",
                        kind == LearnerKind::prioritised_sweeping ? "by the size of their error."
                                                                  : "at random."}),
          1,
          {panel}};
}

Figure successor_figure(const GridMaze& maze, const InnerWork& work, Square here) {
  std::vector<double> field;
  for (int square = 0; square < maze.area(); ++square) {
    if (maze.is_open(maze.square_at(square))) field.push_back(work.successors[square]);
  }
  field[StateGraph(maze).nearest_state(centre_of(here))] = kNoValue;
  ColourScale scale = scale_spanning("Expected visits", field);
  scale.map = scale.low < 0 ? scale.map : ColourMap::rate;
  Panel panel = maze_panel(maze, field, scale);
  add_goals(panel, maze);
  return {"inner-work",
          "Its successor field",
          "Colour is how often it expects to be on each other square from here on, with later visits "
          "counting for less.",
          1,
          {panel}};
}

Figure belief_figure(const GridMaze& believed, const InnerWork& work) {
  Panel panel = maze_panel(believed);
  Patches visited{{"", Ink::accent, 2, 0, 0.14}};
  for (int square = 0; square < believed.area(); ++square) {
    const Point centre = centre_of(believed.square_at(square));
    if (work.is_visited[square] && believed.is_open(believed.square_at(square)))
      visited.polygons.push_back(rectangle(centre - Point{0.5, 0.5}, centre + Point{0.5, 0.5}));
  }
  Curve route{{"", Ink::accent, 2.4}};
  for (const int square : work.route) route.points.push_back(centre_of(believed.square_at(square)));
  panel.layers.insert(panel.layers.begin(), visited);
  panel.layers.emplace_back(route);
  add_goals(panel, believed);
  return {"inner-work",
          "The map that it believes",
          "It has stood on the tinted squares. The line is its plan, once it knows a goal and a way there.",
          1,
          {panel}};
}

}  // namespace

Choices<BasisKind> basis_choices() {
  Choices<BasisKind> all;
  for (const BasisKind& kind : basis_kinds())
    all.push_back({kind, kind.name, kind.label, series_ink(basis_index(kind.name))});
  return all;
}

Choices<LearnerType> learner_choices() {
  Choices<LearnerType> all;
  for (const LearnerType& type : learner_types())
    all.push_back({type, type.name, type.label, series_ink(type.colour)});
  return all;
}

std::vector<ComparedLearner> compared_learners(const Choices<LearnerType>& learners,
                                               std::span<const ComparedLearner> bases) {
  const bool is_td_alone = learners.size() == 1 && learners.front().value.kind == LearnerKind::td;
  std::vector<ComparedLearner> all;
  for (const Choice<LearnerType>& learner : learners) {
    const BasisKind& table = basis_kinds().front();
    if (!learner.value.uses_cells) {
      all.push_back({learner.value,
                     {table},
                     std::string(table.name),
                     std::string(learner.name),
                     learner.style(),
                     std::string(learner.name),
                     std::string(learner.label),
                     std::string(table.label)});
      continue;
    }
    for (ComparedLearner compared : bases) {
      compared.type = learner.value;
      compared.learner_name = learner.name;
      compared.learner_label = learner.label;
      compared.basis_label = compared.style.label;
      compared.name = is_td_alone ? compared.basis_name : concat({learner.name, "/", compared.basis_name});
      if (!is_td_alone) compared.style.label = concat({learner.label, ": ", compared.style.label});
      if (learner.value.kind == LearnerKind::actor_critic && learners.size() > 1) ++compared.style.dashes;
      if (learner.value.kind == LearnerKind::script && learners.size() > 1) compared.style.dashes += 2;
      all.push_back(compared);
    }
  }
  return all;
}

void label_learners(Table& table, size_t column, std::span<const ComparedLearner> learners) {
  for (const ComparedLearner& each : learners) {
    table.columns[column].words.emplace(each.learner_name, each.learner_label);
    table.columns[column + 1].words.emplace(each.basis_name, each.basis_label);
  }
}

void add_replay_arrows(Panel& panel, const GridMaze& maze, std::span<const std::pair<int, int>> steps,
                       size_t freshest, const std::string& label) {
  std::array arrows{Lines{{"", Ink::accent, 1.4, 0, 0.4}, {}, true},
                    Lines{{label, Ink::accent, 2.4}, {}, true}};
  // Over a value map they need the colour of the text, and more weight.
  if (!label.empty())
    arrows = {Lines{{"", Ink::text, 2.2, 0, 0.7}, {}, true}, Lines{{label, Ink::text, 4}, {}, true}};
  for (size_t i = 0; i < steps.size(); ++i) {
    const auto [square, move] = steps[i];
    const Point centre = centre_of(maze.square_at(square));
    arrows[i + freshest >= steps.size() ? 1 : 0].segments.push_back(
        {centre + 0.1 * step_along(move), centre + 0.85 * step_along(move)});
  }
  panel.layers.insert(panel.layers.end(), arrows.begin(), arrows.end());
}

void add_agent(Panel& world, std::vector<Point> trail, double stride, double least_radius) {
  if (trail.size() > 1) trail.back() = blend(trail[trail.size() - 2], trail.back(), stride);
  for (size_t i = 1; i < trail.size(); ++i) {
    const double freshness = 1 - static_cast<double>(trail.size() - i) / 75;
    world.layers.emplace_back(Curve{{"", Ink::agent, 2.6, 0, 0.85 * freshness}, {trail[i - 1], trail[i]}});
  }
  const double radius =
      std::max(least_radius, 0.01 * std::max(world.x.high - world.x.low, world.y.high - world.y.low));
  world.layers.insert(world.layers.end(),
                      {Dots{{.ink = Ink::surface}, {trail.back()}, Shape::disc, 1.27 * radius},
                       Dots{{"Agent", Ink::agent}, {trail.back()}, Shape::disc, radius}});
}

std::shared_ptr<const CellSet> basis_gallery(const GridMaze& maze, const BasisDefinition& definition,
                                             const std::shared_ptr<const Basis>& basis) {
  CellSet cells{
      .states = basis->states,
      .advice = "Click a cell to enlarge it.",
      .rate = [basis](int state, int cell) { return basis->rate(state, cell); },
      .describe = [definition](int cell) { return describe_cell(definition, cell); },
      .draw = [maze](auto rates, const ColourScale& scale) { return maze_panel(maze, rates, scale); }};
  for (int cell = 0; cell < basis->cells; ++cell) {
    bool fires = basis->is_table() || definition.user_cells;  // a user's rates have no known scale
    for (int state = 0; state < basis->features.rows(); ++state) {
      const float rate = basis->rate(state, cell);
      fires = fires || std::abs(rate) >= kFiring;
      cells.is_signed = cells.is_signed || rate < -0.01F;
    }
    if (fires) cells.offered.push_back(cell);
  }
  if (!cells.is_signed && !basis->is_table() && !definition.user_cells)
    std::reverse(cells.offered.begin(), cells.offered.end());  // the finest fields first
  cells.summary = definition.user_cells ? counted(basis->cells, "cell")
                                        : concat({std::to_string(cells.offered.size()), " of ",
                                                  std::to_string(basis->cells), " fire in this maze"});
  return std::make_shared<CellSet>(std::move(cells));
}

Lines policy_arrows(const GridMaze& maze, std::span<const MoveValues> policy) {
  const StateGraph graph(maze);
  Lines arrows{{.width = 1.1, .opacity = 0.75}, {}, true};
  for (int state = 0; state < graph.size(); ++state) {
    const Point centre = centre_of(graph.square(state));
    Point mean;
    for (int move = 0; move < 4; ++move) mean = mean + policy[state][move] * step_along(move);
    // In a corner, a choice at random has a mean direction too.
    const double most = *std::max_element(policy[state].begin(), policy[state].end());
    const bool is_undecided =
        std::count(policy[state].begin(), policy[state].end(), most) >=
        std::max<std::ptrdiff_t>(
            2, std::count_if(kDirections.begin(), kDirections.end(),
                             [&](Direction side) { return maze.can_move(graph.square(state), side); }));
    if (!maze.has(graph.square(state), GridMaze::Mark::goal) && length(mean) > 0.4 && !is_undecided)
      arrows.segments.push_back({centre - 0.34 * mean, centre + 0.34 * mean});
  }
  return arrows;
}

Figure inner_work_figure(LearnerKind kind, const GridMaze& maze, const InnerWork& work, const Lines& policy,
                         Square here) {
  Figure figure{"inner-work",
                "Its habits",
                "An arrow shows where it tends to go from a square, and is long where it is sure.",
                1,
                {maze_panel(maze)}};
  if (work.believed) {
    figure = belief_figure(*work.believed, work);
  } else if (!work.successors.empty()) {
    figure = successor_figure(maze, work, here);
  } else if (replays_steps(kind) || !work.replayed.empty()) {
    figure = replay_figure(kind, maze, work);
  } else {
    figure.panels.front().layers.emplace_back(policy);
    add_goals(figure.panels.front(), maze);
  }
  std::vector<Layer>& layers = figure.panels.front().layers;
  layers.emplace_back(Dots{{"", Ink::agent}, {centre_of(here)}, Shape::disc, 0.3});
  if (!figure.panels.front().scale)
    figure.panels.front().title = " ";  // takes a legend's line, to lie level with the world
  for (Layer& layer : layers) {
    if (auto* dots = std::get_if<Dots>(&layer))
      dots->style.label.clear();  // the world beside it has the legend
  }
  return figure;
}

}  // namespace wayfield
