#include "import/schemas/lost_frames.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "numeric/statistics.hpp"

namespace wayfield {
namespace {

constexpr double kLongestExcursion = 0.5;  // seconds
constexpr double kSlowestCamera = 0.25;    // seconds a frame; between slower frames an animal may really dash

Point commonest_place(const std::vector<Point>& places) {
  std::map<std::pair<double, double>, int> counts;
  std::pair<int, Point> best;
  for (size_t i = 0; i < places.size(); i += 2 * (places.size() / 10000) + 1) {
    const int count = ++counts[{places[i].x, places[i].y}];
    if (count > best.first) best = {count, places[i]};
  }
  return best.second;
}

// What a track is like where it is sound. A tracker's mark mostly has x = y, and if it is frequent it is the
// commonest place, so those places are not counted.
class TrackScale {
 public:
  explicit TrackScale(const Track& track) : track_(track), usual_(track.interval()) {
    std::vector<double> xs;
    std::vector<double> ys;
    std::vector<double> steps;
    const Point commonest = commonest_place(track.places);
    for (size_t i = 1; i < track.places.size(); ++i) {
      const Point from = track.places[i - 1];
      const Point to = track.places[i];
      if (from.x == from.y || to.x == to.y || from == to || from == commonest || to == commonest) continue;
      steps.push_back(length(to - from) / frames_between(i - 1, i));
      if (from.x == to.x || from.y == to.y) continue;  // a mark may be in one coordinate
      xs.push_back(to.x);
      ys.push_back(to.y);
    }
    if (steps.size() < 10) return;
    if (xs.size() < 10) {
      for (const Point place : track.places) {
        if (place.x == place.y || place == commonest) continue;
        xs.push_back(place.x);
        ys.push_back(place.y);
      }
    }
    least_ = {quantile(xs, 0.02), quantile(ys, 0.02)};
    most_ = {quantile(xs, 0.98), quantile(ys, 0.98)};
    longest_step_ = std::max(6 * quantile(steps, 0.75), 0.1 * length(most_ - least_));
  }

  bool is_known() const { return std::isfinite(longest_step_); }
  // A longer wait allows a longer step.
  bool is_jump(size_t from, size_t to) const {
    return length(track_.places[to] - track_.places[from]) > longest_step_ * frames_between(from, to);
  }
  bool is_outside(Point place) const {
    const Point margin = 0.25 * length(most_ - least_) * Point{1, 1};
    return place.x < least_.x - margin.x || place.y < least_.y - margin.y || place.x > most_.x + margin.x ||
           place.y > most_.y + margin.y;
  }
  // Whether a place that the track jumps to, and holds exactly, is a mark and not an animal at rest.
  bool can_be_mark(Point place, size_t frames) const {
    return place == Point{} || (is_outside(place) && (frames > 1 || place.x == place.y)) ||
           (place.x == place.y && usual_ <= kSlowestCamera);
  }

 private:
  double frames_between(size_t from, size_t to) const {
    return std::max(1.0, (track_.times[to] - track_.times[from]) / usual_);
  }

  const Track& track_;
  double usual_;
  Point least_;
  Point most_;
  double longest_step_ = std::numeric_limits<double>::infinity();
};

// The first sample of each stretch between jumps, and then the number of samples.
std::vector<size_t> stretch_starts(const Track& track, const TrackScale& scale) {
  std::vector<size_t> starts{0};
  for (size_t i = 1; i < track.places.size(); ++i) {
    if (scale.is_jump(i - 1, i)) starts.push_back(i);
  }
  starts.push_back(track.places.size());
  return starts;
}

// Returns how many samples it moved.
int move_to_lost(Track& track, const std::vector<bool>& is_lost) {
  track = track.without(is_lost);
  return static_cast<int>(std::count(is_lost.begin(), is_lost.end(), true));
}

// With hardly a sound step to judge jumps by, a place with x = y that fills most frames is the mark.
bool is_mostly_lost(const std::vector<Point>& places, Point commonest) {
  const auto held = std::count(places.begin(), places.end(), commonest);
  const auto sound =
      std::count_if(places.begin(), places.end(), [](Point place) { return place.x != place.y; });
  return places.size() >= 20 && commonest.x == commonest.y && 2 * held > std::ssize(places) &&
         2 * sound > std::ssize(places) - held;
}

std::vector<Point> marks_in(const Track& track) {
  constexpr size_t kMostMarks = 16;
  const TrackScale scale(track);
  if (!scale.is_known() && is_mostly_lost(track.places, commonest_place(track.places)))
    return {commonest_place(track.places)};
  const std::vector<size_t> starts = stretch_starts(track, scale);
  std::vector<Point> marks;
  // A mark near the path may be reached without a jump, so each stretch is judged by its two ends.
  for (size_t i = 1; i + 1 < starts.size() && marks.size() < kMostMarks; ++i) {
    for (const auto& [at, beyond] : {std::pair{starts[i], starts[i] + 1}, {starts[i] - 1, starts[i] - 2}}) {
      const Point place = track.places[at];
      const bool is_held = beyond < track.places.size() && track.places[beyond] == place;
      const bool is_alone = std::binary_search(starts.begin(), starts.end(), at) &&
                            std::binary_search(starts.begin(), starts.end(), at + 1);
      if ((is_held || is_alone) && scale.can_be_mark(place, is_held ? 2 : 1) &&
          std::count(marks.begin(), marks.end(), place) == 0)
        marks.push_back(place);
    }
  }
  return marks;
}

// Other marks show themselves by filling whole stretches between jumps: one place does so twice, or one
// coordinate does so far outside the path.
void add_frozen_stretches(const Track& track, std::vector<bool>& is_marked) {
  const TrackScale scale(track);
  const std::vector<size_t> starts = stretch_starts(track, scale);
  std::map<std::pair<double, double>, std::vector<std::pair<size_t, size_t>>> frozen;  // by place
  const auto mark = [&](size_t first, size_t end) {
    for (size_t sample = first; sample < end; ++sample) is_marked[sample] = true;
  };
  for (size_t i = 1; i + 2 < starts.size(); ++i) {
    const auto stretch = std::span(track.places).subspan(starts[i], starts[i + 1] - starts[i]);
    if (stretch.size() < 3) continue;
    const auto [least, most] = bounds_of(stretch);
    if (least == most) frozen[{least.x, least.y}].emplace_back(starts[i], starts[i + 1]);
    if ((least.x == most.x || least.y == most.y) && scale.is_outside(least) && scale.is_outside(most))
      mark(starts[i], starts[i + 1]);
  }
  for (const auto& [place, stretches] : frozen) {
    for (size_t i = 0; i < stretches.size() && stretches.size() > 1; ++i)
      mark(stretches[i].first, stretches[i].second);
  }
}

// An excursion is a short stretch between two jumps, after which the path goes on from where it was.
void leave_out_excursions(PositionFile& file) {
  const Track& track = file.track;
  const TrackScale scale(track);
  const std::vector<size_t> starts = stretch_starts(track, scale);
  std::vector<bool> is_lost(track.places.size());
  file.lasting_jumps = static_cast<int>(starts.size()) - 2;
  for (size_t i = 1; i + 2 < starts.size(); ++i) {
    const size_t before = starts[i] - 1;
    const size_t after = starts[i + 1];
    if (is_lost[before] || track.times[after - 1] - track.times[before] > kLongestExcursion ||
        scale.is_jump(before, after))
      continue;
    for (size_t sample = starts[i]; sample < after; ++sample) is_lost[sample] = true;
    file.lasting_jumps -= 2;
  }
  file.jumping_rows = move_to_lost(file.track, is_lost);
}

Point given_mark(std::string_view text) {
  const std::vector<std::string> parts = split(text, ',');
  const std::optional<double> x = parts.empty() ? std::nullopt : parse_number(parts.front());
  const std::optional<double> y = parts.empty() ? std::nullopt : parse_number(parts.back());
  if (!x || !y || parts.size() > 2)
    throw InputError(
        concat({"lost is auto, none, a number, or two numbers as X,Y; not ", in_quotes(text), "."}));
  return {*x, *y};
}

}  // namespace

void leave_out_lost_frames(PositionFile& file, std::string_view lost) {
  if (lost == "none" || file.track.places.size() < 2) return;
  const std::vector<Point> marks = lost == "auto" ? marks_in(file.track) : std::vector{given_mark(lost)};
  std::vector<bool> is_marked;
  for (const Point place : file.track.places)
    is_marked.push_back(std::count(marks.begin(), marks.end(), place) > 0);
  if (lost == "auto") add_frozen_stretches(file.track, is_marked);
  file.marked_rows = move_to_lost(file.track, is_marked);
  if (file.track.places.size() >= 2) leave_out_excursions(file);
}

}  // namespace wayfield
