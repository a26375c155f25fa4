#include "learning/navigator.hpp"

#include <algorithm>

#include "numeric/angles.hpp"

namespace wayfield {
namespace {

constexpr double kTrackingReach = 60 * kDegree;  // three standard deviations of the noise in an about-turn
constexpr double kLeastReach = 12 * kDegree;     // A10's usual error on entering
constexpr size_t kTrackingViews = 20;
constexpr double kActiveMargin = 1.2039728043259361;  // −ln 0.3
constexpr double kNoFloor = -1e9;

}  // namespace

Navigator::Navigator(std::shared_ptr<const CognitiveMap> map, const NavigatorDefinition& definition,
                     Random noise)
    : map_(std::move(map)), definition_(definition), noise_(noise) {
  if (definition.uses_attractor) sheets_.assign(kGridModules, AttractorSheet::with_bump_at({}));
}

double Navigator::best_matching_heading(const Snapshot& snapshot, double first_guess) const {
  double best_heading = first_guess;
  double best = kNoFloor;
  // Outwards from the guess, so that a good match comes early and cuts the other sums short.
  for (int i = 0; i < kRingColumns; ++i) {
    const int columns = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
    const double heading = first_guess + columns * Snapshot::kColumnAngle;
    const Panorama now(snapshot, heading);
    const std::vector<ViewMatch> matches = map_->views.best_matches(now, map_->view_cells, best, 0);
    if (matches.empty()) continue;
    best = matches.front().log_rate;
    best_heading = heading;
  }
  return wrapped_angle(best_heading);
}

double Navigator::seen_heading(const Snapshot& snapshot, double turn) const {
  if (definition_.heading_rule == HeadingRule::literal) return map_->compass.heading(snapshot);
  if (definition_.heading_rule == HeadingRule::printed)
    return map_->compass.heading_with_ties(snapshot, heading_);
  if (definition_.heading_rule == HeadingRule::nearby)
    return map_->compass.heading(snapshot, heading_, kTrackingReach);
  std::vector<WeightedView> views;
  for (size_t i = 0; i < std::min(kTrackingViews, active_views_.size()); ++i) {
    const double share = portable::exp(active_views_[i].log_rate - active_views_.front().log_rate);
    views.push_back({active_views_[i].view, static_cast<int>(255 * share)});
  }
  ViewSum sum;
  sum.add(map_->views, views);
  const ViewCompass recent(sum);
  if (definition_.heading_rule == HeadingRule::refined)
    return recent.heading(snapshot, heading_, kTrackingReach);
  const double reach = std::min(kTrackingReach, kLeastReach + 3 * definition_.noise * std::abs(turn));
  return recent.heading(snapshot, heading_, reach, ViewCompass::Fit::difference);
}

void Navigator::match_views(const Snapshot& snapshot) {
  active_views_ =
      map_->views.best_matches(Panorama(snapshot, heading_), map_->view_cells, kNoFloor, kActiveMargin);
}

GridPhases Navigator::seen_phases() const {
  std::array<PhaseMean, kGridModules> inputs{};
  for (const auto& [view, log_rate] : active_views_) {
    const double share = portable::exp(log_rate - active_views_.front().log_rate);
    for (int module = 0; module < kGridModules; ++module)
      inputs[module].add(map_->anchors[view][module], share);
  }
  GridPhases seen;
  for (int module = 0; module < kGridModules; ++module) seen[module] = inputs[module].phase();
  return seen;
}

void Navigator::enter(const Snapshot& snapshot) {
  active_views_.clear();
  if (snapshot.is_blank()) return;
  heading_ = map_->compass.heading(snapshot);
  const bool tracks =
      definition_.heading_rule == HeadingRule::tracked || definition_.heading_rule == HeadingRule::refined;
  if (definition_.entry_rule == EntryRule::search && tracks) {
    heading_ = best_matching_heading(snapshot, heading_);
    match_views(snapshot);
    heading_ = seen_heading(snapshot, 0);
  }
  match_views(snapshot);
  set_phases(seen_phases());
}

void Navigator::assume(const Pose& pose, const Snapshot& snapshot) {
  active_views_.clear();
  heading_ = pose.heading;
  if (!snapshot.is_blank()) match_views(snapshot);
  set_phases(map_->spacings.phases_after(pose.position));
}

void Navigator::set_phases(const GridPhases& phases) {
  phases_ = phases;
  for (size_t module = 0; module < sheets_.size(); ++module)
    sheets_[module] = AttractorSheet::with_bump_at(phases[module]);
}

void Navigator::move(double turn, double distance, const Snapshot& snapshot) {
  const auto [speed_error, turn_error] = noise_.normal_pair();
  heading_ = wrapped_angle(heading_ + turn * (1 + definition_.noise * turn_error));              // A8
  const Point step = distance * (1 + definition_.noise * speed_error) * direction_at(heading_);  // A8
  if (snapshot.is_blank()) {
    active_views_.clear();
  } else {
    if (active_views_.empty()) match_views(snapshot);  // the lights have just come on
    const double mismatch = wrapped_angle(seen_heading(snapshot, turn) - heading_);
    heading_ = wrapped_angle(heading_ + definition_.heading_correction * mismatch);  // A11
    match_views(snapshot);
  }
  const GridPhases seen = active_views_.empty() ? GridPhases{} : seen_phases();
  for (int module = 0; module < kGridModules; ++module) {
    Point shift = map_->spacings.phase_step(module, step);  // A6
    if (!active_views_.empty()) {                           // A14
      shift =
          shift + definition_.position_correction * shortest_phase(seen[module] - (phases_[module] + shift));
    }
    if (!sheets_.empty()) sheets_[module].step(shift);
    phases_[module] = sheets_.empty() ? wrapped_phase(phases_[module] + shift) : sheets_[module].centre();
  }
}

}  // namespace wayfield
