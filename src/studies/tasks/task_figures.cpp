// The figures of a TaskStudy.
#include <algorithm>

#include "figure/axis.hpp"
#include "figure/task_panel.hpp"
#include "studies/tasks/policies.hpp"
#include "studies/tasks/task_study.hpp"

namespace wayfield::tasks {
namespace {

constexpr size_t kMostMaps = 12;

class FigureMaker {
 public:
  FigureMaker(const TaskStudy& study, std::span<const Scored> scored)
      : study_(study), task_(study.task()), scored_(scored) {}

  Figure learned_values() const {
    Figure figure{"learned-values", "What was learned",
                  "Colour is the mean value at the end. An arrow is the mean of the moves that the runs "
                  "prefer, and the line follows the commonest.",
                  2};
    const TaskFloor& floor = task_.first_floor(task_.phases.back());
    const StateGraph graph(floor.maze);
    for (const auto& [learner, outcome, is_own] : scored_) {
      if (is_own) continue;
      std::vector<double> values;
      std::vector<MoveValues> shares;
      for (const Moments* own = outcome->series.data(); std::ssize(values) < graph.size();
           own += kSeriesOfSquare) {
        values.push_back(own->mean());
        shares.push_back({own[1].mean(), own[2].mean(), own[3].mean(), own[4].mean()});
      }
      Panel& panel = figure.panels.emplace_back(task_value_panel(floor, values, "Learned value"));
      panel.title = learner->style.label;
      panel.layers.emplace_back(policy_arrows(floor.maze, shares));
      add_path(panel, floor,
               [&](int square) { return shares[graph.state_at(floor.maze.square_at(square))]; });
    }
    share_scale(figure);
    figure.sample = sample();
    return figure;
  }

  Figure policies() const {
    Figure figure{"policies", "The median policy",
                  "As the phase begins, each preference is the median over runs. The line follows the "
                  "greatest, and stops at a tie or a loop.",
                  std::clamp(static_cast<int>(study_.learners().size()), 2, 4)};
    figure.sample = sample();
    for (size_t phase = 0; phase < task_.phases.size() && figure.panels.size() < kMostMaps; ++phase) {
      for (const auto& [learner, outcome, is_own] :
           task_.phases[phase].records_policy ? scored_ : scored_.first(0)) {
        if (is_own) continue;
        const TaskFloor& floor = task_.first_floor(task_.phases[phase]);
        Panel& panel = figure.panels.emplace_back(maze_panel(floor.maze));
        panel.title = learner->style.label;
        panel.note = task_.phases[phase].name;
        add_path(panel, floor, RecordedPolicies{study_.sheet(), outcome->measures, phase}.median());
      }
    }
    return figure;
  }

  Figure floors() const {
    Figure figure{"task",
                  task_.title,
                  task_.has_drawn_goals() ? "The goal is the first of those that may be drawn." : "",
                  3,
                  {},
                  "This is the task, and is not simulated."};
    for (const Phase& phase : task_.phases) {
      if (phase.written != std::ssize(figure.panels) || figure.panels.size() == kMostMaps) continue;
      figure.panels.emplace_back(task_panel(task_.first_floor(phase))).title = phase.name;
    }
    return figure;
  }

 private:
  std::string sample() const {
    return concat({"Each map is of ", counted(study_.options().runs, "simulated run"), "."});
  }

  void add_path(Panel& panel, const TaskFloor& floor, const Preferences& preferences) const {
    const GreedyPath path =
        greedy_path(floor, floor.starts.front(), preferences, study_.options().setup.rule.bumps);
    Curve line{{"Greedy path", Ink::agent, 3}};
    for (const auto& [square, move] : path.steps)
      line.points.push_back(centre_of(floor.maze.square_at(square)));
    line.points.push_back(centre_of(floor.maze.square_at(path.end)));
    panel.layers.emplace_back(line);
    add_tiles(panel, floor);
  }

  static void share_scale(Figure& figure) {
    std::vector<double> ends;
    for (const Panel& panel : figure.panels) {
      const std::vector<double>& values = std::get<Heat>(panel.layers.front()).values;
      ends.insert(ends.end(), values.begin(), values.end());
    }
    for (Panel& panel : figure.panels) panel.scale = scale_of_any_sign("Learned value", ends);
  }

  const TaskStudy& study_;
  const Task& task_;
  std::span<const Scored> scored_;
};

}  // namespace

std::vector<LabPlot> task_plots(const Task& task) {
  const bool has_choice = task.endings().size() > 1 && !task.has_drawn_goals();
  const bool pays_on_the_way = task.has_tile([](const Tile& tile) { return tile.reward && !tile.ends; });
  const std::string first = !task.curve.empty()                         ? task.curve
                            : has_choice                                ? "choices"
                            : pays_on_the_way || task.endings().empty() ? "return"
                                                                        : "steps";
  std::vector<LabPlot> plots;
  const auto add = [&](const char* name, const char* tab, const char* title) {
    plots.insert(name == first ? plots.begin() : plots.end(), {name, {tab, title}, "Means with 95% bands"});
  };
  if (length_of(task, false) > 0) {
    add("return", "Return", "What each trial earns");
    add("steps", "Steps", "How long each trial takes");
    if (has_choice || task.has_drawn_goals() || first == "choices")
      add("choices", "Choices", "Where trials end");
  }
  if (length_of(task, true) > 0) add("reward", "Reward", "The reward so far");
  return plots;
}

Panel task_value_panel(const TaskFloor& floor, std::vector<double> values, const std::string& label) {
  const StateGraph graph(floor.maze);
  for (int state = 0; state < graph.size(); ++state) {
    const Tile& tile = floor.tile_at(floor.maze.index_of(graph.square(state)));
    if (tile.to != 0 || tile.ends) values[state] = 0;
  }
  return maze_panel(floor.maze, values, scale_of_any_sign(label, values));
}

std::vector<Figure> task_figures(const TaskStudy& study, std::span<const Scored> scored) {
  const FigureMaker maker(study, scored);
  std::vector<Figure> figures;
  for (const LabPlot& plot : task_plots(study.task()))
    figures.push_back(curve_figure(study.sheet(), scored, plot));
  figures.insert(figures.end(), {maker.learned_values(), maker.policies(), maker.floors()});
  std::erase_if(figures, [](const Figure& figure) { return figure.panels.empty(); });
  return figures;
}

}  // namespace wayfield::tasks
