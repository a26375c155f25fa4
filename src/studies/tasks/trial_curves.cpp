// The curves of a task, trial by trial or step by step, with its phases marked.
#include <algorithm>

#include "experiment/measure.hpp"
#include "figure/axis.hpp"
#include "figure/series.hpp"
#include "studies/tasks/scored_study.hpp"

namespace wayfield::tasks {
namespace {

int phase_length(const Phase& phase, bool is_in_steps) { return is_in_steps ? phase.steps : phase.trials; }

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

// A latency cannot pass the time limit, or fall below zero.
void hold_bands(Panel& panel, const Task& task) {
  double limit = 0;
  for (const Phase& phase : task.phases)
    limit = std::max(limit, phase.step_limit * task.arenas[phase.floors.front()].time_step);
  for (Layer& layer : panel.layers) {
    for (double& end : std::get<Curve>(layer).low) end = std::max(end, 0.0);
    for (double& end : std::get<Curve>(layer).high) end = std::min(end, limit);
  }
}

// Rules between the phases, with the name of each that has room for it.
void add_phases(Panel& panel, const Task& task, bool is_in_steps) {
  const double range = panel.y.high - panel.y.low;
  Lines rules{{"", Ink::muted, 1, 1}};
  Labels names;
  double start = 0;
  double taken = 0;
  for (const Phase& phase : task.phases) {
    const int length = phase_length(phase, is_in_steps);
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

class CurveMaker {
 public:
  CurveMaker(const ScoreSheet& sheet, std::span<const Scored> scored)
      : sheet_(sheet),
        task_(sheet.task()),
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
      using Names = std::pair<const char*, const char*>;
      const auto [column, label] = plot.figure == "return"    ? Names{"mean_return", "Return of a trial"}
                                   : plot.figure == "steps"   ? Names{"mean_steps", "Steps in a trial"}
                                   : plot.figure == "latency" ? Names{"latency", "Latency (s)"}
                                                              : Names{"path_length", "Path length (m)"};
      panel.y.label = label;
      for (const Scored& each : scored_) panel.layers.emplace_back(trial_curve(each, column));
    }
    std::erase_if(panel.layers, [](const Layer& layer) { return std::get<Curve>(layer).points.empty(); });
    if (!is_in_steps && block_ > 1)
      figure.caption += concat({" Each point is ", std::to_string(block_), " trials."});
    if (plot.figure != "choices" && fit_axis(panel, !is_in_steps && !task_.is_in_arena()))
      figure.caption += " The most extreme lie off the axis.";
    if (plot.figure == "latency") hold_bands(panel, task_);
    if (std::any_of(task_.arenas.begin(), task_.arenas.end(), is_probe))
      figure.caption += " Probes are left out.";
    add_phases(panel, task_, is_in_steps);
    figure.panels = {panel};
    return figure;
  }

 private:
  Curve trial_curve(const Scored& scored, const std::string& column) const {
    Curve curve{scored.learner->style};
    int before = 0;
    for (size_t phase = 0; phase < task_.phases.size(); ++phase) {
      const int trials = task_.phases[phase].trials;
      // A probe has no goal, so its length says nothing.
      const bool is_left_out =
          task_.is_in_arena() && is_probe(task_.arenas[task_.phases[phase].floors.front()]);
      for (int first = 0; first < trials && !is_left_out; first += block_) {
        const TrialRange range{first, std::min(block_, trials - first)};
        add_mean(curve, before + first + (range.count + 1) / 2.0,
                 sheet_.values(scored.outcome->measures, {{phase}, range}, column).value_or(RunValues{}));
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
        const std::vector<double>& earned = sheet_.earned_by(scored.outcome->measures, index, stretch);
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
    if (endings.size() == 2 && !task_.is_in_arena())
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

  const ScoreSheet& sheet_;
  const Task& task_;
  std::span<const Scored> scored_;
  int block_;  // trials in a point
};

}  // namespace

int length_of(const Task& task, bool is_in_steps) {
  int total = 0;
  for (const Phase& phase : task.phases) total += phase_length(phase, is_in_steps);
  return total;
}

Figure curve_figure(const ScoreSheet& sheet, std::span<const Scored> scored, const LabPlot& plot) {
  return CurveMaker(sheet, scored).curves(plot);
}

}  // namespace wayfield::tasks
