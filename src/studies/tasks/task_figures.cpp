// The figures of a TaskStudy.
#include <algorithm>

#include "experiment/measure.hpp"
#include "figure/axis.hpp"
#include "figure/series.hpp"
#include "figure/task_panel.hpp"
#include "studies/tasks/policies.hpp"
#include "studies/tasks/task_study.hpp"

namespace wayfield::tasks {
namespace {

constexpr size_t kMostMaps = 12;

int length_of(const Phase& phase, bool is_in_steps) { return is_in_steps ? phase.steps : phase.trials; }

int length_of(const Task& task, bool is_in_steps) {
  int total = 0;
  for (const Phase& phase : task.phases) total += length_of(phase, is_in_steps);
  return total;
}

void add_mean(Curve& curve, double x, const RunValues& runs) {
  const std::optional<Estimate> mean = mean_over_runs(runs);
  if (!mean) return;
  curve.points.push_back({x, mean->value});
  if (std::ssize(runs.values) < kLeastRunsForBand) return;
  curve.low.push_back(mean->low);
  curve.high.push_back(mean->high);
}

// The first trials can be hundreds of times as bad as the rest, and would flatten every curve. Returns true
// if any point is left out.
bool fit_axis(Panel& panel, bool may_leave_out) {
  std::vector<double> values;
  for (const Layer& layer : panel.layers) {
    for (const Point point : std::get<Curve>(layer).points) values.push_back(point.y);
  }
  if (values.empty()) return false;
  const auto reach = [&](double sign) {
    const double most = sign * quantile(values, sign > 0 ? 1 : 0);
    const double usual = sign * quantile(values, 0.5 + 0.4 * sign);
    const bool is_cut = may_leave_out && usual > 0 && most > 5 * usual;
    return most > 0 ? sign * round_up(is_cut ? 2 * usual : most) : 0;
  };
  panel.y.low = reach(-1);
  panel.y.high = panel.y.low < 0 || reach(1) > 0 ? reach(1) : 1;
  return quantile(values, 0) < panel.y.low || quantile(values, 1) > panel.y.high;
}

// Rules between the phases, with the name of each that has room for it.
void add_phases(Panel& panel, const Task& task, bool is_in_steps) {
  const double range = panel.y.high - panel.y.low;
  Lines rules{{"", Ink::muted, 1, 1}};
  Labels names;
  double start = 0;
  double taken = 0;
  for (const Phase& phase : task.phases) {
    const int length = length_of(phase, is_in_steps);
    if (length == 0) continue;
    const double edge = start + (is_in_steps ? 0 : 0.5);
    if (start > 0) rules.segments.push_back({{edge, panel.y.low}, {edge, panel.y.high}});
    const double half =
        0.013 * static_cast<double>(phase.name.size()) * panel.x.high;  // of the name's width, roughly
    const double centre = std::max(half, std::min(start + length / 2.0, panel.x.high - half));
    if (centre - half >= taken) {
      names.emplace_back(Point{centre, panel.y.high + 0.05 * range}, phase.name);
      taken = centre + half;
    }
    start += length;
  }
  if (rules.segments.empty()) return;
  panel.y.high += 0.09 * range;
  panel.layers.insert(panel.layers.end(), {rules, names});
}

class FigureMaker {
 public:
  FigureMaker(const TaskStudy& study, std::span<const Scored> scored)
      : study_(study),
        task_(study.task()),
        scored_(scored),
        block_(std::max(1, (length_of(task_, false) + 50) / 100)) {}

  Figure curves(const LabPlot& plot) const {
    Figure figure{plot.figure, plot.tab.hint,
                  "Lines are means over runs, and bands their 95% confidence intervals."};
    const bool is_in_steps = plot.figure == "reward";
    Panel panel{.x = {is_in_steps ? "Step" : "Trial", 0, 1.0 * length_of(task_, is_in_steps)}};
    if (is_in_steps) {
      panel.y.label = "Reward so far";
      for (const Scored& each : scored_) panel.layers.emplace_back(reward_curve(each));
    } else if (plot.figure == "choices") {
      add_choices(panel);
    } else {
      panel.y.label = plot.figure == "return" ? "Return of a trial" : "Steps in a trial";
      for (const Scored& each : scored_) panel.layers.emplace_back(trial_curve(each, "mean_" + plot.figure));
    }
    std::erase_if(panel.layers, [](const Layer& layer) { return std::get<Curve>(layer).points.empty(); });
    if (!is_in_steps && block_ > 1)
      figure.caption += concat({" Each point is ", std::to_string(block_), " trials."});
    if (plot.figure != "choices" && fit_axis(panel, !is_in_steps))
      figure.caption += " The most extreme lie off the axis.";
    add_phases(panel, task_, is_in_steps);
    figure.panels = {panel};
    return figure;
  }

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

  Curve trial_curve(const Scored& scored, const std::string& column) const {
    Curve curve{scored.learner->style};
    int before = 0;
    for (size_t phase = 0; phase < task_.phases.size(); ++phase) {
      const int trials = task_.phases[phase].trials;
      for (int first = 0; first < trials; first += block_) {
        const TrialRange range{first, std::min(block_, trials - first)};
        add_mean(
            curve, before + first + (range.count + 1) / 2.0,
            study_.sheet().values(scored.outcome->measures, {{phase}, range}, column).value_or(RunValues{}));
      }
      before += trials;
    }
    return curve;
  }

  Curve reward_curve(const Scored& scored) const {
    Curve curve{scored.learner->style};
    RunValues total{std::vector<double>(scored.outcome->runs)};
    add_mean(curve, 0, total);
    double steps = 0;
    for (size_t index = 0; index < task_.phases.size(); ++index) {
      const Phase& phase = task_.phases[index];
      const std::vector<double> before = total.values;
      for (int stretch = 0; stretch < stretches_of(phase); ++stretch) {
        const std::vector<double>& earned =
            study_.sheet().earned_by(scored.outcome->measures, index, stretch);
        std::transform(before.begin(), before.end(), earned.begin(), total.values.begin(), std::plus());
        add_mean(curve, steps + end_of_stretch(phase, stretch), total);
      }
      steps += phase.steps;
    }
    return curve;
  }

  // Of two endings, one line tells the story. It is that of the one that pays most at first.
  void add_choices(Panel& panel) const {
    std::vector<std::string> endings;
    for (const char letter : task_.endings()) endings.push_back({letter});
    const auto reward = [&](const std::string& letter) {
      const auto tile = task_.floors.front().tiles.find(letter.front());
      return tile == task_.floors.front().tiles.end() ? 0
                                                      : tile->second.chance * tile->second.reward.value_or(0);
    };
    if (endings.size() == 2)
      endings.erase(endings.begin() + (reward(endings[0]) < reward(endings[1]) ? 0 : 1));
    if (task_.has_drawn_goals()) endings = {"goal"};
    panel.y.label =
        endings.size() == 1
            ? concat({"Share of trials that end at ", task_.has_drawn_goals() ? "the " : "", endings.front()})
            : "Share of trials";
    for (const Scored& each : scored_) {
      for (size_t i = 0; i < endings.size(); ++i) {
        Curve curve = trial_curve(each, "ended_at_" + endings[i]);
        curve.style.dashes += static_cast<int>(i);
        if (endings.size() > 1) curve.style.label += ", at " + endings[i];
        panel.layers.emplace_back(curve);
      }
    }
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
  int block_;  // trials in a point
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
  for (const LabPlot& plot : task_plots(study.task())) figures.push_back(maker.curves(plot));
  figures.insert(figures.end(), {maker.learned_values(), maker.policies(), maker.floors()});
  std::erase_if(figures, [](const Figure& figure) { return figure.panels.empty(); });
  return figures;
}

}  // namespace wayfield::tasks
