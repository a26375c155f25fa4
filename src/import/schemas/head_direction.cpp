#include "import/schemas/head_direction.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "numeric/angles.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {
namespace {

std::optional<Point> place_at(const Track& track, double time) {
  const auto found = std::lower_bound(track.times.begin(), track.times.end(), time);
  if (found == track.times.end() || *found != time) return {};
  return track.places[found - track.times.begin()];
}

// Two points that are often far apart are two animals.
bool stay_together(const Track& front, const Track& rear) {
  std::vector<double> gaps;
  for (size_t i = 0; i < front.times.size(); ++i) {
    if (const std::optional<Point> other = place_at(rear, front.times[i]))
      gaps.push_back(length(front.places[i] - *other));
  }
  if (gaps.empty()) return true;
  const auto [least, most] = bounds_of(front.places);
  return quantile(gaps, 0.9) <= 0.25 * length(most - least);
}

void move_to_midpoints(PositionFile& file, const Track& rear) {
  const Track front = std::exchange(file.track, {});
  std::set_union(front.times.begin(), front.times.end(), rear.times.begin(), rear.times.end(),
                 std::back_inserter(file.track.times));
  for (const double time : file.track.times) {
    const std::optional<Point> first = place_at(front, time);
    const std::optional<Point> second = place_at(rear, time);
    file.track.places.push_back(first && second ? blend(*first, *second, 0.5)
                                                : first.value_or(second.value_or(Point{})));
  }
  std::set_difference(front.lost_times.begin(), front.lost_times.end(), rear.times.begin(), rear.times.end(),
                      std::back_inserter(file.track.lost_times));
  file.unlit_rows = static_cast<int>(std::ssize(front.times) - std::ssize(file.track.times));
  for (int* rows : {&file.missing_rows, &file.unlikely_rows, &file.marked_rows, &file.jumping_rows})
    file.unlit_rows += std::exchange(*rows, 0);
}

// Among angles that run up from 0, a single negative value such as -1 marks a lost frame.
Track without_lost_angles(const Track& angles) {
  std::set<double> negatives;
  std::vector<bool> is_negative;
  for (const Point angle : angles.places) {
    is_negative.push_back(angle.x < 0);
    if (angle.x < 0) negatives.insert(angle.x);
  }
  return negatives.size() == 1 ? angles.without(is_negative) : angles;
}

// A light that was never tracked has the tracker's mark throughout.
bool never_moves(const Track& track) {
  return track.places.size() >= 20 && std::count(track.places.begin(), track.places.end(),
                                                 track.places.front()) == std::ssize(track.places);
}

// How steady the angle between the head and the direction of travel is, from 0 to 1. y may point either way.
double agreement_with_travel(const Track& path, const Track& angles, double radians_per_unit) {
  std::array<Point, 2> sums;
  double steps = 0;
  for (size_t i = 1; i < path.times.size(); i += path.times.size() / 20000 + 1) {
    const std::optional<Point> angle = place_at(angles, path.times[i]);
    if (!angle || path.places[i] == path.places[i - 1]) continue;
    const double head = wrapped_angle(angle->x * radians_per_unit);
    const double travel = angle_of(path.places[i] - path.places[i - 1]);
    sums = {sums[0] + direction_at(head - travel), sums[1] + direction_at(head + travel)};
    ++steps;
  }
  return steps < 100 ? 0 : std::max(length(sums[0]), length(sums[1])) / steps;
}

std::optional<double> radians_in(const Track& path, const Track& angles, const Heading& heading) {
  const std::string words = heading.name + heading.unit;
  if (Heading(words).is("*deg *degrees")) return kDegree;
  if (Heading(words).is("*rad *radians")) return 1;
  const auto [least, most] = bounds_of(angles.places);
  const double range = most.x - least.x;
  if (range < 1.01 * kTurn) return range > 0.8 * kTurn ? std::optional(1.0) : std::nullopt;
  // The angles may have been unwrapped, and then any range is possible.
  const double as_radians = agreement_with_travel(path, angles, 1);
  const double as_degrees = agreement_with_travel(path, angles, kDegree);
  if (as_radians > std::max(0.3, 2 * as_degrees)) return 1;
  const bool is_one_turn = range >= 0.8 * 360 && range <= 1.01 * 360;
  return is_one_turn || as_degrees > std::max(0.3, 2 * as_radians) ? std::optional(kDegree) : std::nullopt;
}

}  // namespace

void add_rear_point(PositionFile& file, Track rear, const std::array<std::string, 2>& names,
                    bool takes_midpoint) {
  for (const size_t light : {0, 1}) {
    Track& track = light == 0 ? file.track : rear;
    if (!takes_midpoint || !never_moves(track)) continue;
    file.marked_rows += light == 0 ? static_cast<int>(track.times.size()) : 0;
    track = track.without(std::vector(track.times.size(), true));
    file.remarks.push_back(
        concat({"The light ", in_quotes(names[light]), " never moves, so it is taken as never tracked."}));
  }
  const Track front = file.track;
  if (takes_midpoint && !stay_together(front, rear))
    throw OpenChoice(
        "The file's two points are too far apart to be lights on one head. Which is the animal's position?",
        "body_part", {names.begin(), names.end()});
  if (names[0].empty() && !stay_together(front, rear)) return;
  if (takes_midpoint) move_to_midpoints(file, rear);
  if (rear.times.empty() || front.times.empty()) return;
  for (const double time : file.track.times) {
    const std::optional<Point> first = place_at(front, time);
    const std::optional<Point> second = place_at(rear, time);
    file.track.headings.push_back(first && second && *first != *second ? angle_of(*first - *second)
                                                                       : kNoHeading);
  }
  file.heading_source = concat({"points from ", in_quotes(names[1]), " to ",
                                names[0].empty() ? "the first point" : in_quotes(names[0])});
}

void add_heading_column(PositionFile& file, const Track& angles, const Array& column,
                        std::optional<double> radians_per_unit) {
  const Track known = without_lost_angles(angles);
  if (known.places.empty()) return;
  if (!radians_per_unit) radians_per_unit = radians_in(file.track, known, heading_of(column));
  if (!radians_per_unit) {
    file.remarks.push_back(concat({"Nothing shows whether ", in_quotes(column.name),
                                   " holds degrees or radians. To use it, set `heading_unit`."}));
    return;
  }
  for (const double time : file.track.times) {
    const std::optional<Point> angle = place_at(known, time);
    file.track.headings.push_back(angle ? wrapped_angle(angle->x * *radians_per_unit) : kNoHeading);
  }
  file.heading_source =
      concat({"is the file's own column of ", radians_per_unit == 1 ? "radians" : "degrees"});
}

}  // namespace wayfield
