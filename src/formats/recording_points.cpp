#include "formats/recording_points.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "formats/recording_preview.hpp"

namespace wayfield {
namespace {

// Trackers also mark the corners of a maze. Of the points that move, this is the one that is tracked most
// often.
std::optional<size_t> liveliest(const TrackedPoints& points, double least_likelihood, const LineCursor& at,
                                char delimiter) {
  constexpr size_t kRowsJudged = 500;
  size_t rows = 0;
  for (LineCursor counter = at; counter.next();) ++rows;
  const Preview preview(at, delimiter, kRowsJudged, rows / kRowsJudged + 1);
  std::vector<Preview::Movement> movements;
  double widest = 0;
  for (const TrackedPoint& point : points) {
    movements.push_back(preview.movement(point.x, point.y, point.likelihood, least_likelihood));
    widest = std::max(widest, movements.back().spread);
  }
  std::optional<size_t> best;
  for (size_t i = 0; i < points.size(); ++i) {
    if (movements[i].spread > widest / 4 && (!best || movements[i].tracked > movements[*best].tracked))
      best = i;
  }
  return best;
}

}  // namespace

std::optional<std::string> point_named(std::string_view field, char axis) {
  std::string text(trim(lower_case(field.substr(0, field.find_first_of("([")))));
  if (text.starts_with(concat({"pos", {&axis, 1}}))) text.erase(0, 3);
  const auto is_letter = [&](size_t i) { return i < text.size() && text[i] >= 'a' && text[i] <= 'z'; };
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != axis || is_letter(i - 1) || is_letter(i + 1)) continue;
    text.erase(i, 1);
    const size_t first = text.find_first_not_of("_.- ");
    return first == std::string::npos ? "" : text.substr(first, text.find_last_not_of("_.- ") - first + 1);
  }
  return {};
}

TrackedPoints tracked_points(const Fields& header) {
  constexpr size_t kMostColumns = 2000;
  TrackedPoints points;
  for (size_t x = 0; x + 1 < std::min(header.size(), kMostColumns); ++x) {
    const std::optional<std::string> name = point_named(header[x], 'x');
    if (name && !name->empty() && name == point_named(header[x + 1], 'y'))
      points.push_back({*name, x, x + 1});
  }
  return points;
}

TrackedPoints deeplabcut_points(LineCursor& at, char delimiter, size_t& columns) {
  Fields fields;
  std::vector<std::string> parts;  // by column
  while (true) {
    if (!at.next()) at.reject("the DeepLabCut header ends before its coords row.");
    split_fields(at.line(), delimiter, fields);
    const std::string row = fields.empty() ? "" : Heading(fields.front()).name;
    if (row == "coords") break;
    if (row != "individuals" && row != "bodyparts")
      at.reject("expected the individuals, bodyparts or coords row of a DeepLabCut header.");
    parts.resize(std::max(parts.size(), fields.size()));
    for (size_t i = 1; i < fields.size(); ++i) parts[i] += concat({parts[i].empty() ? "" : "/", fields[i]});
  }
  parts.resize(columns = fields.size());
  TrackedPoints points;
  for (size_t i = 1; i < fields.size(); ++i) {
    if (lower_case(fields[i]) == "x") points.push_back({parts[i], i});
  }
  for (TrackedPoint& point : points) {
    for (size_t i = 1; i < fields.size(); ++i) {
      if (parts[i] == point.name && lower_case(fields[i]) == "y") point.y = i;
      if (parts[i] == point.name && lower_case(fields[i]) == "likelihood") point.likelihood = i;
    }
  }
  std::erase_if(points, [](const TrackedPoint& point) { return point.y == kNoColumn; });
  if (points.empty()) at.reject("the DeepLabCut header names no x and y.");
  return points;
}

bool are_two_lights(const TrackedPoints& points) {
  return points.size() == 2 && std::all_of(points.begin(), points.end(), [](const TrackedPoint& point) {
           const Heading heading(point.name);
           return heading.name.starts_with("led") || heading.name.ends_with("led") ||
                  heading.name.starts_with("light") ||
                  heading.is_among(" 1 2 red green blue front back rear big small ");
         });
}

const TrackedPoint* point_called(const TrackedPoints& points, const std::string& name) {
  std::vector<const TrackedPoint*> partly_named;
  for (const TrackedPoint& point : points) {
    if (lower_case(point.name) == lower_case(name)) return &point;
    if (lower_case(point.name).ends_with("/" + lower_case(name))) partly_named.push_back(&point);
  }
  return partly_named.size() == 1 ? partly_named.front() : nullptr;
}

TrackedPoint chosen_point(const TrackedPoints& points, const RecordingOptions& options, const LineCursor& at,
                          char delimiter) {
  const std::string& wanted = options.body_part;
  if (wanted.empty() && points.size() == 1) return points.front();
  if (const TrackedPoint* point = point_called(points, wanted)) return *point;
  std::string question = wanted.empty()
                             ? "The file tracks several points. "
                             : concat({"The file has no single body part ", in_quotes(wanted), ". "});
  std::vector<std::string> names = names_of(points);
  if (const std::optional<size_t> best = liveliest(points, options.least_likelihood, at, delimiter)) {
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
  names.emplace_back("none");
  throw OpenChoice(concat({"The file has no single body part ", in_quotes(options.rear_part),
                           ". Which lies behind the head?"}),
                   "rear_part", names);
}

}  // namespace wayfield
