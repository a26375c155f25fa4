#include "cells/view_cells.hpp"

#include <algorithm>

#include "numeric/angles.hpp"
#include "numeric/selection.hpp"
#include "numeric/statistics.hpp"
#include "numeric/vector_path.hpp"
#include "numeric/whole_products.hpp"

namespace wayfield {
namespace {

constexpr double kDirectionWidth = 1.2;  // σ_Φ
constexpr double kViewWidth = 0.6;       // σ_vc
constexpr float kNever = -std::numeric_limits<float>::infinity();

}  // namespace

double ViewScale::gain() const {
  const double per_degree = half_distance / (Snapshot::kColumnAngle / kDegree);
  return Panorama::kLevelsPerAmplitude *
         std::sqrt(2 * kViewWidth * kViewWidth * std::numbers::ln2 / per_degree);
}

ViewScale fit_view_scale(const Room& room, std::span<const std::pair<Pose, Pose>> pairs) {
  Eye eye;
  std::vector<double> distances;
  std::vector<Panorama> views;
  views.reserve(pairs.size());
  for (const auto& [pose, nearby] : pairs) {
    const Panorama& one = views.emplace_back(eye.look(room, pose), pose.heading);
    const Panorama other(eye.look(room, nearby), nearby.heading);
    int distance = 0;
    for (size_t i = 0; i < one.levels.size(); ++i)
      distance += (one.levels[i] - other.levels[i]) * (one.levels[i] - other.levels[i]);
    distances.push_back(static_cast<double>(distance) / kSeenColumns);
  }
  return {fit_sketch_axes(views), std::max(1.0, quantile(distances, 0.5))};
}

template <class Number>
ViewStore::Shelf<Number>::Shelf(size_t row_length, size_t capacity) {
  rows.reserve(capacity * row_length);
  for (std::vector<uint32_t>& each : energies) each.reserve(capacity);
}

template <class Number>
void ViewStore::Shelf<Number>::add(std::span<const Number> row, const SharedEnergies& own) {
  rows.insert(rows.end(), row.begin(), row.end());
  for (size_t first = 0; first < own.size(); ++first) energies[first].push_back(own[first]);
}

ViewStore::ViewStore(const ViewScale& scale, int capacity)
    : scale_(scale),
      whole_(Panorama::kSize, capacity),
      fine_(FineSketch::kAxes * FineSketch::kGroups, capacity),
      coarse_(CoarseSketch::kAxes * CoarseSketch::kGroups, capacity) {}

std::vector<ViewMatch> ViewStore::add(const Panorama& panorama, std::span<const int> views, double floor) {
  constexpr double kAnyMargin = 1e9;
  const Sketches sketches(panorama, scale_.axes);
  whole_.add(panorama.levels, panorama.energies);
  fine_.add(sketches.fine.values, sketches.fine.energies);
  coarse_.add(sketches.coarse.values, sketches.coarse.energies);
  facings_.push_back(panorama.facing);
  first_columns_.push_back(panorama.first_column);
  return matches(panorama, sketches, views, floor, kAnyMargin);
}

template <class Number>
std::vector<uint32_t> ViewStore::distances(const Shelf<Number>& shelf, std::span<const Number> row,
                                           const SharedEnergies& energies, int first,
                                           std::span<const int> views) const {
  std::vector<uint32_t> found(views.size());
  whole_products(row, shelf.rows.data(), views, found.data());
  const uint32_t* stored = shelf.energies[first].data();
  const int* firsts = first_columns_.data();
  for (size_t i = 0; i < views.size(); ++i)
    found[i] = energies[firsts[views[i]]] + stored[views[i]] - 2 * found[i];
  return found;
}

double ViewStore::turned_away(const Panorama& now, int view) const {
  return (dot(now.facing, facings_[view]) - 1) / (kDirectionWidth * kDirectionWidth);
}

double ViewStore::distance_unit(const Panorama& now, int first) const {
  return scale_.half_distance / std::numbers::ln2 * shared_columns(now.first_column, first);
}

std::vector<ViewMatch> ViewStore::log_rates(const Panorama& now, std::span<const int> views) const {
  const std::vector<uint32_t> apart =
      distances<uint8_t>(whole_, now.levels, now.energies, now.first_column, views);
  std::vector<ViewMatch> found(views.size());
  for (size_t i = 0; i < views.size(); ++i)
    found[i] = {views[i],
                turned_away(now, views[i]) - apart[i] / distance_unit(now, first_columns_[views[i]])};
  return found;
}

double ViewStore::log_rate(const Panorama& now, int view) const {
  return log_rates(now, {&view, 1}).front().log_rate;
}

double ViewStore::rate(const Panorama& now, int view) const {
  constexpr double kSilent = -30;
  return portable::exp(std::max(kSilent, log_rate(now, view)));
}

template <class AnySketch>
std::vector<int> ViewStore::sift(const Shelf<int16_t>& shelf, const AnySketch& sketch, const Panorama& now,
                                 std::span<const int> views, double& floor, double margin) const {
  if (views.empty()) return {};
  const std::vector<uint32_t> apart =
      distances<int16_t>(shelf, sketch.values, sketch.energies, now.first_column, views);
  std::array<double, kRingColumns> per_distance;
  for (int first = 0; first < kRingColumns; ++first) per_distance[first] = 1 / distance_unit(now, first);
  std::vector<float> ceilings(selection_length(views.size()), kNever);
  std::pair best{floor + margin, -1};
  for (size_t i = 0; i < views.size(); ++i) {
    constexpr double kPerCosine = 1 / (kDirectionWidth * kDirectionWidth);
    const int view = views[i];
    const double ceiling = (dot(now.facing, facings_[view]) - 1) * kPerCosine -
                           AnySketch::least_distance(apart[i]) * per_distance[first_columns_[view]];
    ceilings[i] = static_cast<float>(ceiling);
    if (ceiling > best.first) best = {ceiling, view};
  }
  if (best.second >= 0) floor = std::max(floor, log_rate(now, best.second) - margin);
  std::vector<int> kept(views.size() + kSpareIndices);
  kept.resize(select_above(ceilings, std::nextafter(static_cast<float>(floor), kNever), kept.data()));
  for (int& index : kept) index = views[index];
  return kept;
}

std::vector<ViewMatch> ViewStore::matches(const Panorama& now, std::span<const int> views, double floor,
                                          double margin) const {
  return matches(now, Sketches(now, scale_.axes), views, floor, margin);
}

std::vector<ViewMatch> ViewStore::matches(const Panorama& now, const Sketches& sketches,
                                          std::span<const int> views, double floor, double margin) const {
  const std::vector<int> near = sift(coarse_, sketches.coarse, now, views, floor, margin);
  std::vector<ViewMatch> found = log_rates(now, sift(fine_, sketches.fine, now, near, floor, margin));
  for (const ViewMatch& match : found) floor = std::max(floor, match.log_rate - margin);
  std::erase_if(found, [&](const ViewMatch& match) { return match.log_rate < floor; });
  return found;
}

std::vector<ViewMatch> ViewStore::best_matches(const Panorama& now, std::span<const int> views, double floor,
                                               double margin) const {
  std::vector<ViewMatch> found = matches(now, views, floor, margin);
  std::stable_sort(found.begin(), found.end(),
                   [](const ViewMatch& a, const ViewMatch& b) { return a.log_rate > b.log_rate; });
  return found;
}

}  // namespace wayfield
