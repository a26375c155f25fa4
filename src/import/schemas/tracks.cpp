#include "import/schemas/tracks.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "base/text.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {
namespace {

// Such as "track", "Rat ID" or "animal_name".
bool names_animal(Heading heading) {
  for (const std::string_view ending : {"id", "name", "no", "nr", "num", "number", "label", "index", "idx"}) {
    if (heading.name.size() <= ending.size() || !heading.name.ends_with(ending)) continue;
    heading.name.resize(heading.name.size() - ending.size());
    break;
  }
  return heading.is(names::kAnimal);
}

bool untangles_path(const Sheet& sheet, size_t column, const TrackedPoint& point) {
  constexpr size_t kRowsJudged = 200;
  std::map<std::string, Point> last_places;  // by the column's value
  std::optional<Point> last;
  std::vector<double> steps;
  std::vector<double> own_steps;
  for (size_t row = 0; row < std::min(sheet.rows(), kRowsJudged); ++row) {
    const Point place{sheet.columns[point.x].numbers[row],
                      point.y == kNoColumn ? 0 : sheet.columns[point.y].numbers[row]};
    if (std::isnan(place.x + place.y)) continue;
    const auto [own, is_new] = last_places.try_emplace(sheet.columns[column].text(row), place);
    if (!is_new) own_steps.push_back(length(place - std::exchange(own->second, place)));
    if (last) steps.push_back(length(place - *last));
    last = place;
  }
  return own_steps.size() >= 4 * last_places.size() && !steps.empty() &&
         4 * quantile(own_steps, 0.5) < quantile(steps, 0.5);
}

// SLEAP starts another track, such as track_1, when it finds an animal again. If no frame has two of those
// tracks, they are one animal's, and this puts their rows in order.
bool join_fragments(const Sheet& sheet, size_t time, const std::vector<std::string>& names,
                    std::vector<uint32_t>& rows) {
  const auto is_numbered = [](const std::string& name) { return name.starts_with("track_"); };
  if (time == kNoColumn || !std::all_of(names.begin(), names.end(), is_numbered)) return false;
  const std::vector<double>& times = sheet.columns[time].numbers;
  if (std::any_of(times.begin(), times.end(), [](double each) { return std::isnan(each); })) return false;
  std::vector<uint32_t> sorted = rows;
  std::sort(sorted.begin(), sorted.end(), [&](uint32_t a, uint32_t b) { return times[a] < times[b]; });
  const auto share_frame = [&](uint32_t a, uint32_t b) { return times[a] == times[b]; };
  if (std::adjacent_find(sorted.begin(), sorted.end(), share_frame) != sorted.end()) return false;
  rows = std::move(sorted);
  return true;
}

}  // namespace

std::vector<size_t> track_columns(const Sheet& sheet, const TrackedPoint& point) {
  std::vector<size_t> columns;
  if (sheet.is_layered) return columns;
  for (size_t i = 0; i < sheet.columns.size(); ++i) {
    const Heading heading(sheet.columns[i].name);
    // A column called id may only number the rows.
    if (names_animal(heading) && !(heading.name == "id" && rises(sheet.columns[i]))) columns.push_back(i);
  }
  const auto untangles = [&](size_t i) {
    return i != point.x && i != point.y && untangles_path(sheet, i, point);
  };
  if (std::any_of(columns.begin(), columns.end(), untangles)) return columns;
  for (size_t i = 0; i < sheet.columns.size(); ++i) {
    if (!untangles(i)) continue;
    columns.push_back(i);
    break;
  }
  return columns;
}

std::vector<uint32_t> rows_of_track(const Sheet& sheet, const PositionColumns& columns,
                                    const std::string& wanted, PositionFile& file) {
  constexpr size_t kMostListed = 100;
  std::vector<uint32_t> rows(sheet.rows());
  std::iota(rows.begin(), rows.end(), 0);
  if (columns.tracks.empty() || rows.empty()) return rows;
  std::vector<const Array*> labels;
  for (const size_t column : columns.tracks) labels.push_back(&sheet.columns[column]);
  const RowGroups groups(labels);
  std::vector<std::string> names = groups.names;
  std::erase_if(names,
                [](const std::string& name) { return name.find_first_not_of('/') == std::string::npos; });
  if (names.size() <= 1 && (wanted.empty() || wanted == labels.front()->text(0))) return rows;
  const bool is_named = std::count(names.begin(), names.end(), wanted) > 0;
  const bool are_fragments = join_fragments(sheet, columns.time, names, rows);
  std::sort(names.begin(), names.end(),
            [](const auto& a, const auto& b) { return natural_key(a) < natural_key(b); });
  if (wanted.empty() && are_fragments)
    file.remarks.push_back(concat({"Its ", std::to_string(names.size()),
                                   " tracks never share a frame, so they were joined as one animal's."}));
  names.resize(std::min(names.size(), kMostListed));
  if (!is_named && !(wanted.empty() && are_fragments))
    throw OpenChoice("The positions hold several tracks, or not the one named. Which is the animal's?",
                     "track", names);
  file.reading.choices.push_back({"track", "Animal", is_named ? wanted : kAsk, names});
  if (are_fragments) file.reading.choices.back().words = {{kAsk, "All, joined"}};
  if (is_named) std::erase_if(rows, [&](uint32_t row) { return groups.names[groups.of_row[row]] != wanted; });
  file.other_track_rows = static_cast<int>(sheet.rows() - rows.size());
  return rows;
}

}  // namespace wayfield
