#include "import/schemas/tracked_points.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace wayfield {
namespace {

// Trackers also mark the corners of a maze. Of the points that move, this is the one that is tracked most
// often.
std::optional<size_t> liveliest(const Sheet& sheet, const TrackedPoints& points, double least_likelihood) {
  constexpr size_t kRowsJudged = 500;
  std::vector<std::pair<size_t, double>> movements;  // the rows that were tracked, and their spread
  double widest = 0;
  for (const TrackedPoint& point : points) {
    std::vector<double> xs;
    std::vector<double> ys;
    for (size_t row = 0; row < sheet.rows(); row += sheet.rows() / kRowsJudged + 1) {
      const Point place{sheet.columns[point.x].numbers[row], sheet.columns[point.y].numbers[row]};
      if (std::isnan(place.x + place.y) || !is_likely(sheet, point, row, least_likelihood)) continue;
      xs.push_back(place.x);
      ys.push_back(place.y);
    }
    widest =
        std::max(widest, movements.emplace_back(xs.size(), length({spread_of(xs), spread_of(ys)})).second);
  }
  std::optional<size_t> best;
  for (size_t i = 0; i < points.size(); ++i) {
    if (movements[i].second > widest / 4 && (!best || movements[i].first > movements[*best].first)) best = i;
  }
  return best;
}

// Whether the heading is the point's name and then a word such as score.
bool names_likelihood_of(const std::string& heading, const std::string& point) {
  const std::string lowered = lower_case(heading);
  return lowered.starts_with(lower_case(point)) &&
         Heading(lowered.substr(point.size())).is(names::kLikelihood);
}

}  // namespace

TrackedPoints tracked_points(const Sheet& sheet) {
  constexpr size_t kMostColumns = 20000;
  constexpr size_t kMostColumnsOfAPoint = 7;  // Anipose has x, y, z, error, ncams and score
  const size_t width = std::min(sheet.columns.size(), kMostColumns);
  const auto point_at = [&](size_t column, char axis) -> std::optional<std::string> {
    const Array& array = sheet.columns[column];
    if (!sheet.is_layered) return point_named(array.name, axis);
    return array.name == concat({array.part, ".", {&axis, 1}}) ? std::optional(array.part) : std::nullopt;
  };
  TrackedPoints points;
  for (size_t x = 0; x + 1 < width; ++x) {
    const std::optional<std::string> name = point_at(x, 'x');
    if (!name || name->empty() || (!sheet.is_layered && Heading(*name).is(names::kNoPlace))) continue;
    TrackedPoint point{*name, x};
    for (size_t i = x - std::min<size_t>(x, 2); i < std::min(width, x + kMostColumnsOfAPoint); ++i) {
      if (point_at(i, 'y') == name) point.y = i;
      if (point_at(i, 'z') == name) point.z = i;
      if (names_likelihood_of(sheet.columns[i].name, *name)) point.likelihood = i;
    }
    if (point.y == x + 1 || (sheet.is_layered && point.y != kNoColumn)) points.push_back(point);
  }
  return points;
}

bool are_two_lights(const TrackedPoints& points) {
  return points.size() == 2 && Heading(points[0].name).is(names::kLight) &&
         Heading(points[1].name).is(names::kLight);
}

const TrackedPoint* point_called(const TrackedPoints& points, const std::string& name) {
  std::vector<const TrackedPoint*> partly_named;
  for (const TrackedPoint& point : points) {
    if (lower_case(point.name) == lower_case(name)) return &point;
    if (lower_case(point.name).ends_with("/" + lower_case(name))) partly_named.push_back(&point);
  }
  return partly_named.size() == 1 ? partly_named.front() : nullptr;
}

TrackedPoint chosen_point(const Sheet& sheet, const TrackedPoints& points, const RecordingOptions& options) {
  const std::string& wanted = options.body_part;
  if (wanted.empty() && points.size() == 1) return points.front();
  if (const TrackedPoint* point = point_called(points, wanted)) return *point;
  std::string question = wanted.empty()
                             ? "The file tracks several points. "
                             : concat({"The file has no single body part ", in_quotes(wanted), ". "});
  std::vector<std::string> names = names_of(points);
  if (const std::optional<size_t> best = liveliest(sheet, points, options.least_likelihood)) {
    const auto proposed = names.begin() + static_cast<std::ptrdiff_t>(*best);
    std::rotate(names.begin(), proposed, proposed + 1);
    question +=
        concat({"Of those that move, none is tracked more often than ", in_quotes(names.front()), ". "});
  }
  throw OpenChoice(question + "Which body part is the animal's position?", "body_part", names);
}

std::optional<TrackedPoint> rear_point(const TrackedPoints& points, const RecordingOptions& options) {
  if (options.rear_part.empty()) return {};
  if (const TrackedPoint* point = point_called(points, options.rear_part)) return *point;
  std::vector<std::string> names = names_of(points);
  names.emplace_back(kNone);
  throw OpenChoice(concat({"The file has no single body part ", in_quotes(options.rear_part),
                           ". Which lies behind the head?"}),
                   "rear_part", names);
}

bool is_likely(const Sheet& sheet, const TrackedPoint& point, size_t row, double least_likelihood) {
  if (point.likelihood == kNoColumn) return true;
  const Array& column = sheet.columns[point.likelihood];
  // SLEAP gives no score to a point that a person has placed.
  return std::isnan(column.numbers[row]) ? least_likelihood <= 0 || lower_case(column.name).ends_with("score")
                                         : column.numbers[row] >= least_likelihood;
}

}  // namespace wayfield
