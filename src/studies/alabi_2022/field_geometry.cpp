#include "studies/alabi_2022/field_geometry.hpp"

#include <algorithm>

#include "analysis/place_fields.hpp"
#include "numeric/statistics.hpp"

namespace wayfield::alabi {
namespace {

constexpr int kFineSide = 48;  // on the maps' lattice a field has too few points to be anything but convex
constexpr double kFieldEdge = 0.2;  // of the peak
constexpr double kElsewhere = 2;    // metres

double turn_at(Point from, Point via, Point to) {
  return (via.x - from.x) * (to.y - from.y) - (via.y - from.y) * (to.x - from.x);
}

// The sides of the convex hull, by Andrew's monotone chain.
std::vector<Segment> hull_sides(std::vector<Point> points) {
  std::sort(points.begin(), points.end(),
            [](Point a, Point b) { return a.x != b.x ? a.x < b.x : a.y < b.y; });
  std::vector<Segment> sides;
  for (int half = 0; half < 2; ++half) {
    std::vector<Point> chain;
    for (const Point point : points) {
      while (chain.size() > 1 && turn_at(chain[chain.size() - 2], chain.back(), point) <= 0) chain.pop_back();
      chain.push_back(point);
    }
    for (size_t i = 1; i < chain.size(); ++i) sides.push_back({chain[i - 1], chain[i]});
    std::reverse(points.begin(), points.end());
  }
  return sides;
}

}  // namespace

double hull_share(const std::vector<Point>& field) {
  const std::vector<Segment> sides = hull_sides(field);
  const auto [least, most] = bounds_of(field);
  int inside = 0;
  for (int y = static_cast<int>(least.y); y <= most.y; ++y) {
    for (int x = static_cast<int>(least.x); x <= most.x; ++x) {
      const auto is_within = [&](const Segment& side) {
        return turn_at(side.from, side.to, {1.0 * x, 1.0 * y}) >= 0;
      };
      if (std::all_of(sides.begin(), sides.end(), is_within)) ++inside;
    }
  }
  return static_cast<double>(field.size()) / inside;
}

RepeatJudge::RepeatJudge(const Arena& arena, const ArenaLattice& lattice) : arena_(&arena) {
  for (const int cell : lattice.free) {
    places_.push_back(lattice.centres[cell]);
    ranges_.push_back(arena.ranges(places_.back(), compass().data(), BoundaryCells::kRangeLimit));
  }
}

std::optional<bool> RepeatJudge::repeats_alike(std::span<const double> rates) const {
  const auto peak = static_cast<size_t>(std::max_element(rates.begin(), rates.end()) - rates.begin());
  const auto is_elsewhere = [&](size_t place) {
    return length(places_[place] - places_[peak]) >= kElsewhere &&
           !arena_->can_move(places_[peak], places_[place], 0);
  };
  const auto unlikeness = [&](size_t place) {
    double total = 0;
    for (int k = 0; k < kCompassPoints; ++k) total += std::abs(ranges_[place][k] - ranges_[peak][k]);
    return total;
  };
  std::optional<size_t> repeat;
  for (size_t place = 0; place < rates.size(); ++place) {
    if (rates[place] > (repeat ? rates[*repeat] : kFieldEdge * rates[peak]) && is_elsewhere(place))
      repeat = place;
  }
  if (!repeat) return {};
  const double own = unlikeness(*repeat);
  int others = 0;
  int more_alike = 0;
  for (size_t place = 0; place < rates.size(); ++place) {
    if (!is_elsewhere(place)) continue;
    ++others;
    if (unlikeness(place) < own) ++more_alike;
  }
  return 10 * more_alike < others;
}

FieldGeometry field_geometry(const ReplayRobot& robot, const Arena& arena) {
  const ArenaLattice lattice(arena, kFineSide, RobotDefinition::kRadius);
  const std::vector<Activity> states = robot.steady_states(lattice);
  const RepeatJudge judge(arena, lattice);
  Moments convexity;
  Moments alike;
  for (const FieldShape& shape : field_shapes(states, lattice)) {
    const std::vector<double> rates = rate_map(states, shape.cell);
    std::vector<Point> field;
    for (size_t i = 0; i < rates.size(); ++i) {
      const int row = lattice.free[i] / lattice.columns;
      if (rates[i] > kFieldEdge * shape.peak)
        field.push_back({1.0 * (lattice.free[i] % lattice.columns), 1.0 * row});
    }
    convexity.add(hull_share(field));
    if (const std::optional<bool> is_alike = judge.repeats_alike(rates)) alike.add(*is_alike ? 1 : 0);
  }
  return {convexity.mean(), alike.mean()};
}

}  // namespace wayfield::alabi
