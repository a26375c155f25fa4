// The figures of an ArenaStudy.
#include <algorithm>

#include "experiment/measure.hpp"
#include "figure/arena_panel.hpp"
#include "figure/axis.hpp"
#include "numeric/angles.hpp"
#include "studies/tasks/arena_study.hpp"

namespace wayfield::tasks {
namespace {

std::vector<Point> ring_round(Point centre, double radius) {
  std::vector<Point> corners = ArenaShape{ArenaShape::Kind::circle, {centre}, radius}.outline();
  corners.push_back(corners.front());
  return corners;
}

void add_zone_outlines(Panel& panel, const ArenaFloor& floor) {
  const auto add = [&](std::vector<Point> points) {
    panel.layers.emplace_back(
        Curve{.style = {"", Ink::muted, 1, 1}, .points = std::move(points), .is_outline = true});
  };
  const Point middle = blend(floor.arena->least(), floor.arena->most(), 0.5);
  for (const ArenaZone& zone : floor.zones) {
    for (const Point place : zone.places) add(ring_round(place, zone.within));
    if (zone.shape) {
      std::vector<Point> corners = zone.shape->outline();
      corners.push_back(corners.front());
      add(corners);
    }
    if (!zone.quadrant || !is_probe(floor)) continue;
    const Point edge =
        turned(unit_along(floor.target.value_or(middle) - middle), (*zone.quadrant + 0.5) * kTurn / 4);
    add({middle, middle + floor.arena->range(middle, edge, length(floor.arena->most() - middle)) * edge});
  }
}

// In each probe, or else in the last phase.
Figure zone_figure(const ScoreSheet& sheet, std::span<const Scored> scored) {
  constexpr size_t kMostPanels = 6;
  const Task& task = sheet.task();
  const std::vector<ArenaZone>& zones = task.arenas.front().zones;
  Figure figure{"zones", "Where the time is spent",
                "Bars are means over animals, and lines their 95% confidence intervals."};
  for (size_t phase = 0; phase < task.phases.size() && !zones.empty() && figure.panels.size() < kMostPanels;
       ++phase) {
    const bool is_last_hope = figure.panels.empty() && phase + 1 == task.phases.size();
    if (!is_probe(task.arenas[task.phases[phase].floors.front()]) && !is_last_hope) continue;
    Panel panel{capitalised(task.phases[phase].name),
                {"", -0.6, static_cast<double>(zones.size()) - 0.4},
                {"Share of the trial"}};
    for (const ArenaZone& zone : zones)
      panel.x.categories.push_back(capitalised(join(split(zone.name, '_'), " ")));
    const double width = 0.7 / static_cast<double>(scored.size());
    for (const Scored& each : scored) {
      Bars bars{each.learner->style};
      for (const ArenaZone& zone : zones) {
        const Estimate share =
            mean_over_runs(sheet.values(each.outcome->measures, {{phase}}, "share_in_" + zone.name)
                               .value_or(RunValues{}))
                .value_or(Estimate{});
        bars.bars.push_back({static_cast<double>(bars.bars.size()) - 0.35 +
                                 (static_cast<double>(panel.layers.size()) + 0.5) * width,
                             0.9 * width, share.value});
        if (each.outcome->runs > 1) bars.bars.back().interval = {share.low, share.high};
      }
      panel.layers.emplace_back(bars);
    }
    figure.panels.push_back(panel);
  }
  figure.columns = std::clamp(static_cast<int>(figure.panels.size()), 1, 3);
  return figure;
}

Figure path_figure(const Task& task, std::span<const Scored> scored) {
  const std::vector<std::pair<size_t, int>> shown = shown_trials(task);
  Figure figure{"paths",
                "Paths",
                "Each path begins at its ring, and leaves out any guidance.",
                static_cast<int>(shown.size()),
                {},
                one_simulated("animal of each kind")};
  for (const Scored& each : scored) {
    std::span<const double> detail = each.outcome->detail;
    for (const auto& [phase, trial] : shown) {
      const ArenaFloor& floor = task.arenas.at(static_cast<size_t>(detail[0]));
      const std::vector<Point> path = points_in(detail.subspan(2, static_cast<size_t>(detail[1])));
      detail = detail.subspan(2 + 2 * path.size());
      Style style = each.learner->style;
      style.width = 1.2;
      Panel& panel = figure.panels.emplace_back(arena_panel(floor.arena->plan(), {Curve{style, path}}));
      add_arena_rules(panel, floor);
      panel.layers.emplace_back(Dots{
          {.unlisted_name = "Start"}, {path.front()}, Shape::ring, 0.025 * (panel.x.high - panel.x.low)});
      panel.title = capitalised(task.phases[phase].name);
      if (task.phases[phase].trials > 1) panel.title += ", trial " + std::to_string(trial + 1);
    }
  }
  return figure;
}

}  // namespace

// The first two, the first two of the last phase that has two, and the last.
std::vector<std::pair<size_t, int>> shown_trials(const Task& task) {
  size_t late = task.phases.size() - 1;
  while (late > 0 && task.phases[late].trials < 2) --late;
  std::vector<std::pair<size_t, int>> trials{
      {0, 0}, {0, 1}, {late, 0}, {late, 1}, {task.phases.size() - 1, task.phases.back().trials - 1}};
  if (late == 0) trials[2].second = trials[3].second = task.phases.front().trials / 2;
  std::erase_if(trials, [&](const auto& trial) { return trial.second >= task.phases[trial.first].trials; });
  std::sort(trials.begin(), trials.end());
  trials.erase(std::unique(trials.begin(), trials.end()), trials.end());
  return trials;
}

void append_path(std::vector<double>& detail, int floor, std::span<const Point> path) {
  constexpr size_t kMostPoints = 2000;
  std::vector<Point> kept;
  for (size_t i = 0; i + 1 < path.size(); i += 1 + path.size() / kMostPoints) kept.push_back(path[i]);
  kept.push_back(path.back());
  detail.insert(detail.end(), {1.0 * floor, 2.0 * static_cast<double>(kept.size())});
  append_points(detail, kept);
}

std::span<const double> after_paths(const Task& task, std::span<const double> detail) {
  for (size_t left = shown_trials(task).size(); left > 0; --left)
    detail = detail.subspan(2 + static_cast<size_t>(detail[1]));
  return detail;
}

std::vector<LabPlot> arena_plots(const Task& task) {
  constexpr const char* kBands = "Means with 95% bands";
  std::vector<LabPlot> plots{{"latency", {"Latency", "How long each trial takes"}, kBands},
                             {"path-length", {"Path", "How far each trial goes"}, kBands}};
  const auto pays_on_the_way = [](const ArenaFloor& floor) {
    return floor.step_reward != 0 ||
           std::any_of(floor.tiles.begin(), floor.tiles.end(),
                       [](const ArenaTile& tile) { return tile.reward && !tile.ends; });
  };
  if (std::any_of(task.arenas.begin(), task.arenas.end(), pays_on_the_way))
    plots.push_back({"return", {"Return", "What each trial earns"}, kBands});
  if (task.endings().size() > 1 && !task.has_drawn_goals())
    plots.push_back({"choices", {"Choices", "Where trials end"}, kBands});
  return plots;
}

std::vector<Figure> arena_figures(const ScoreSheet& sheet, std::span<const Scored> scored) {
  std::vector<Figure> figures;
  for (const LabPlot& plot : arena_plots(sheet.task())) figures.push_back(curve_figure(sheet, scored, plot));
  figures.insert(figures.end(), {zone_figure(sheet, scored), path_figure(sheet.task(), scored)});
  std::erase_if(figures, [](const Figure& figure) { return figure.panels.empty(); });
  return figures;
}

void add_arena_rules(Panel& panel, const ArenaFloor& floor) {
  add_zone_outlines(panel, floor);
  const double width = floor.arena->most().x - floor.arena->least().x;
  for (const ArenaTile& tile : floor.tiles) {
    const double reward = tile.reward.value_or(0);
    const bool is_goal = tile.ends && (reward > 0 || tile.centre == floor.target);
    const Style style = is_goal      ? Style{"Goal", Ink::goal}
                        : reward > 0 ? Style{"Reward", series_ink(5)}
                        : reward < 0 ? Style{"Cost", Ink::alert}
                                     : Style{tile.ends ? "Ending" : "Tile", Ink::muted};
    panel.layers.emplace_back(
        Dots{{is_goal ? "" : style.label, style.ink, 2, 0, 0.5, is_goal ? "Goal's area" : ""},
             {tile.centre},
             tile.is_square ? Shape::square : Shape::disc,
             tile.radius});
    if (is_goal)
      panel.layers.emplace_back(
          Dots{style, {tile.centre}, Shape::star, std::min(0.7 * tile.radius, 0.024 * width)});
  }
  if (is_probe(floor))
    panel.layers.emplace_back(
        Dots{{"Where the goal was", Ink::goal}, {floor.target.value_or(Point{})}, Shape::ring, 0.03 * width});
}

}  // namespace wayfield::tasks
