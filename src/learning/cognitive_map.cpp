#include "learning/cognitive_map.hpp"

#include <algorithm>
#include <utility>

#include "numeric/angles.hpp"

namespace wayfield {
namespace {

constexpr int kScalePairs = 100;
constexpr int kFamiliarViews = 15;  // T
constexpr double kDecodingRadius = 0.2;

Pose exploring_pose(const Exploration& plan, Random& random) {
  const Point place = plan.room.random_place(random);
  const double turn = random.uniform();
  if (plan.is_on_track) return {{place.x, 0}, turn < 0.5 ? 0 : kTurn / 2};
  return {place, wrapped_angle(kTurn * turn)};
}

// Cells of all six sheets in one numbering, with a value each.
using SheetValues = std::vector<std::pair<int, double>>;

// The excess over θ_act, which only cells within two of a bump's centre have.
SheetValues strong_grid_cells(const GridPhases& phases) {
  SheetValues cells;
  for (int module = 0; module < kGridModules; ++module) {
    const auto column = static_cast<int>(std::floor(phases[module].x * kSheetSide)) + kSheetSide;
    const auto row = static_cast<int>(std::floor(phases[module].y * kSheetSide)) + kSheetSide;
    for (int i = 0; i < 16; ++i) {
      const int cell = (row + i / 4 - 1) % kSheetSide * kSheetSide + (column + i % 4 - 1) % kSheetSide;
      const double excess = bump_rate(phase_of_cell(cell) - phases[module]) - kStrongRate;
      if (excess > 0) cells.emplace_back(module * kSheetCells + cell, excess);
    }
  }
  return cells;
}

}  // namespace

std::optional<Point> CognitiveMap::decode(const std::vector<PlaceRate>& rates) const {
  if (rates.empty()) return {};
  const auto best = std::max_element(rates.begin(), rates.end(),
                                     [](const PlaceRate& a, const PlaceRate& b) { return a.rate < b.rate; });
  Point total;
  double weight = 0;
  for (const auto& [cell, rate] : rates) {
    if (length(place_centres[cell] - place_centres[best->cell]) > kDecodingRadius) continue;
    const double sharpened = rate * rate * rate * rate;  // which lessens the pull away from walls
    total = total + sharpened * place_centres[cell];
    weight += sharpened;
  }
  return (1 / weight) * total;
}

ViewScale view_scale_for(const Exploration& plan, Random& random) {
  std::vector<std::pair<Pose, Pose>> pairs;
  while (pairs.size() < kScalePairs) {
    const Pose pose = exploring_pose(plan, random);
    const double way = plan.is_on_track ? pose.heading : random.uniform(0, kTurn);
    const Pose nearby{pose.position + (plan.field_width / 2) * direction_at(way), pose.heading};
    if (plan.room.is_free(nearby.position)) pairs.emplace_back(pose, nearby);
  }
  return fit_view_scale(plan.room, pairs);
}

Explorer::Explorer(Exploration plan, Random random)
    : plan_(std::move(plan)),
      random_(random),
      map_{plan_.spacings, ViewStore(view_scale_for(plan_, random_), plan_.views),
           GridPlaceCells(plan_.scales_place_rates)} {}

double Explorer::stored_heading(const Snapshot& snapshot, double reckoned) const {
  if (plan_.stores_true_heading) return reckoned;
  const double seen = ViewCompass(*recruited_, plan_.view_sum).heading_with_ties(snapshot, reckoned);
  return wrapped_angle(reckoned + kHeadingCorrection * wrapped_angle(seen - reckoned));  // A11
}

void Explorer::step() {
  static const double strong = portable::log(kStrongRate);
  const Pose pose = exploring_pose(plan_, random_);
  const Snapshot& snapshot = eye_.look(plan_.room, pose);
  const Panorama now(snapshot, stored_heading(snapshot, pose.heading));
  const int index = map_.views.size();
  // A12 is symmetric, so one comparison gives an earlier cell's rate here and this cell's rate there.
  std::vector<Coactive> own{{index, 1 - kStrongRate}};
  int active_cells = 0;
  for (const auto& [view, log_rate] : map_.views.add(now, explored_, strong)) {
    own.push_back({view, portable::exp(log_rate) - kStrongRate});
    if (strong_at_[view].empty()) continue;
    strong_at_[view].push_back({index, own.back().excess});
    ++active_cells;
  }
  const bool is_recruited = active_cells < kFamiliarViews;
  if (is_recruited) {
    map_.view_cells.push_back(index);
    recruited_->add(map_.views, std::array{WeightedView{index}});
  }
  strong_at_.push_back(is_recruited ? own : std::vector<Coactive>{});
  explored_.push_back(index);
  map_.poses.push_back(pose);
  if (map_.place_cells.recruit(plan_.spacings.phases_after(pose.position)))
    map_.place_centres.push_back(pose.position);
}

void Explorer::connect() {
  std::vector<SheetValues> at_pose;
  at_pose.reserve(map_.poses.size());
  for (const Pose& pose : map_.poses)
    at_pose.push_back(strong_grid_cells(plan_.spacings.phases_after(pose.position)));
  std::vector<double> dense(size_t{kGridModules} * kSheetCells);
  std::vector<double> squares(dense.size());  // Z²
  std::vector<SheetValues> weights(strong_at_.size());
  for (const int view : map_.view_cells) {
    for (const auto& [pose, view_excess] : strong_at_[view]) {
      for (const auto& [cell, grid_excess] : at_pose[pose]) {
        if (dense[cell] == 0) weights[view].emplace_back(cell, 0);
        dense[cell] += view_excess * grid_excess;
      }
    }
    for (auto& [cell, weight] : weights[view]) {
      weight = std::exchange(dense[cell], 0);
      squares[cell] += weight * weight;
    }
  }
  map_.anchors.resize(weights.size());
  for (const int view : map_.view_cells) {
    for (const auto& [cell, weight] : weights[view]) {
      if (weight <= 0) continue;
      map_.anchors[view][cell / kSheetCells].add(cell_phase_means()[cell % kSheetCells],
                                                 weight / std::sqrt(squares[cell]));
    }
  }
}

CognitiveMap Explorer::finish() {
  while (!is_done()) step();
  connect();
  map_.compass = ViewCompass(*recruited_, plan_.view_sum);
  return std::move(map_);
}

}  // namespace wayfield
