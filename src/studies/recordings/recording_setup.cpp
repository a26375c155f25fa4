#include "studies/recordings/recording_setup.hpp"

#include <algorithm>

#include "base/memo.hpp"
#include "formats/maze_spec.hpp"
#include "world/maze_paths.hpp"

namespace wayfield::recordings {
namespace {

constexpr double kDefaultBins = 40;
constexpr double kDefaultSmoothing = 1.2;  // bins
constexpr int kMostBins = 128;
constexpr int kModelCells = 100;
constexpr size_t kMostSessionCells = 2000;

Bins bins_for(const MazeTrack& maze_track, const AnalysisOptions& options) {
  const Bins& squares = maze_track.squares();
  const int longer = std::max(squares.maze.width(), squares.maze.height());
  const double wanted = options.bin.value_or(squares.side * longer / kDefaultBins);
  const double per_square =
      maze_track.has_walls() ? std::max(1.0, std::round(squares.side / wanted)) : squares.side / wanted;
  if (per_square * longer > kMostBins)
    throw InputError(concat({"bin is too small: the limit is 128 bins a side, which here is ",
                             rounded_text(squares.side * longer / kMostBins), "."}));
  if (maze_track.has_walls())
    return {subdivided(squares.maze, static_cast<int>(per_square)), squares.origin,
            squares.side / per_square};
  const auto count = [&](int extent) {
    return std::max(1, static_cast<int>(std::ceil(extent * per_square - 1e-9)));
  };
  return {GridMaze(count(squares.maze.width()), count(squares.maze.height())), squares.origin, wanted};
}

// Remembers the file, so that its address stands for it in the key for as long as the entry lasts.
struct RememberedTrack {
  std::shared_ptr<const PositionFile> file;
  UsedTrack used;

  size_t bytes() const { return file->bytes() + used.bytes(); }
};

}  // namespace

UsedTrack::UsedTrack(const Track& whole, const AnalysisOptions& options, const Bins& bins) {
  const std::vector<double> all_speeds = whole.speeds();
  std::vector<bool> is_outside;
  std::vector<bool> is_unused;
  for (size_t i = 0; i < whole.times.size(); ++i) {
    const double time = whole.times[i];
    is_outside.push_back(time < options.start_time.value_or(time) || time > options.end_time.value_or(time));
    is_unused.push_back(is_outside.back() || all_speeds[i] < options.min_speed);
    outside_window += is_outside.back() ? 1 : 0;
    if (!is_unused.back()) speeds.push_back(all_speeds[i]);
  }
  const Track window = whole.without(is_outside);
  if (window.times.size() < 2)
    throw InputError(
        concat({"start_time and end_time leave fewer than two positions. The path runs from ",
                exact_text(whole.times.front()), " to ", exact_text(whole.times.back()), " s."}));
  if (speeds.size() < 2)
    throw InputError(concat({"min_speed leaves fewer than two positions. The median speed is ",
                             rounded_text(quantile(all_speeds, 0.5)), ", in the file's units a second."}));
  too_slow = static_cast<int>(window.times.size() - speeds.size());
  gaps = window.gaps();
  length = window.length();
  walls = check_walls(BinnedTrack(window, bins));
  path_ = std::make_unique<Track>(whole.without(is_unused));
  binned_ = std::make_unique<BinnedTrack>(*path_, bins);
}

RecordingSetup::RecordingSetup(const AnalysisOptions& given)
    : options(given), maze_track(given), bins(bins_for(maze_track, given)) {
  smoothing = options.smoothing.value_or(kDefaultSmoothing * bins.side) / bins.side;
  if (smoothing > 20)
    throw InputError(concat(
        {"smoothing is too wide: the limit is 20 bins, which here is ", rounded_text(20 * bins.side), "."}));
  if (options.min_speed > 0 || options.start_time || options.end_time) track();  // it may leave nothing
  if (!has_spikes() && options.reading.unit == kEveryCell)
    throw OpenChoice("A table of all cells needs their spike times.", "spikes");
  if (options.spikes.name == kSimulated || !has_spikes()) return;
  recorded_spikes_ = spikes_in(options);
  if (cells() > kMostSessionCells)
    throw InputError("The spike file has over 2,000 cells. Split it, or choose one as unit.");
  check_clocks();
}

double RecordingSetup::share_beyond_the_path() const {
  const std::vector<double>& frames = maze_track.path()->track.times;
  double beyond = 0;
  double all = 0;
  for (const RecordedCell& cell : recorded_spikes_->cells) {
    const auto first = std::lower_bound(cell.times.begin(), cell.times.end(), frames.front());
    beyond += static_cast<double>(std::ssize(cell.times) -
                                  (std::upper_bound(first, cell.times.end(), frames.back()) - first));
    all += static_cast<double>(cell.times.size());
  }
  return beyond / all;
}

void RecordingSetup::check_clocks() const {
  const PositionFile* positions = maze_track.file();
  if (recorded_spikes_->has_dates && (positions == nullptr || !positions->clock_zero))
    throw InputError("The spike times are dates, and the positions' times are not, so they share no clock.");
  const SpikeFile& file = *recorded_spikes_;
  if (file.is_whole && !options.reading.spike_rate &&
      (share_beyond_the_path() > 0.9 || (options.reading.seconds_per_unit && share_spanned() < 0.1)))
    throw OpenChoice(
        "The spike times are whole numbers that do not fit the path's, so they seem to count samples. How "
        "many samples were there a second?",
        "spike_rate");
  const auto frames = static_cast<double>(maze_track.path()->track.times.size());
  const auto values = static_cast<double>(file.cells.front().times.size());
  if (file.is_unsorted && (share_spanned() < 0.5 || std::abs(values - frames) <= 0.02 * frames))
    refuse_signal(options.spikes.name + ": These numbers are in no order, and do not fit the path's times");
}

double RecordingSetup::share_spanned() const {
  const std::vector<double>& frames = maze_track.path()->track.times;
  double first = HUGE_VAL;
  double last = -HUGE_VAL;
  for (const RecordedCell& cell : recorded_spikes_->cells) {
    first = std::min(first, cell.times.front());
    last = std::max(last, cell.times.back());
  }
  return recorded_spikes_->bytes() < 30 * sizeof(double) ? 1
                                                         : (last - first) / (frames.back() - frames.front());
}

bool RecordingSetup::is_session() const {
  return recorded_spikes_ ? recorded_spikes_->is_session : options.reading.unit == kEveryCell;
}

size_t RecordingSetup::cells() const {
  return recorded_spikes_ ? recorded_spikes_->cells.size() : is_session() ? kModelCells : 1;
}

std::string RecordingSetup::cell_name(size_t cell) const {
  const bool is_named = recorded_spikes_ && !recorded_spikes_->cells[cell].name.empty();
  return is_named ? recorded_spikes_->cells[cell].name : std::to_string(cell + 1);
}

std::string RecordingSetup::cell_label(size_t cell) const {
  return recorded_spikes_ ? recorded_spikes_->cells[cell].label : "";
}

std::shared_ptr<const std::vector<double>> RecordingSetup::spike_times(size_t cell) const {
  if (recorded_spikes_ && !recorded_spikes_->has_dates)
    return {recorded_spikes_, &recorded_spikes_->cells[cell].times};
  std::vector<double> times;
  if (recorded_spikes_) {
    for (const double date : recorded_spikes_->cells[cell].times)
      times.push_back(seconds_since(maze_track.file()->clock_zero.value_or(0), date));
  } else if (has_spikes()) {
    const std::unique_ptr<Population> population =
        maze_track.population(options.populations.front().value, kModelCells);
    const int model = (is_session() ? static_cast<int>(cell) : options.cell - 1) % population->size();
    times = maze_track.spikes(*population, 0, model)[model];
  }
  return std::make_shared<const std::vector<double>>(std::move(times));
}

std::shared_ptr<const UsedTrack> RecordingSetup::track() const {
  static Memo<RememberedTrack> memo(size_t{96} << 20U);
  const std::shared_ptr<const PositionFile> file = maze_track.path();
  const std::vector numbers{options.min_speed,
                            options.start_time.value_or(-1e300),
                            options.end_time.value_or(1e300),
                            bins.origin.x,
                            bins.origin.y,
                            bins.side};
  const std::string key = Hash().add(numbers).add(uint64_t{reinterpret_cast<uintptr_t>(file.get())}).hex() +
                          write_maze_spec(bins.maze);
  const std::shared_ptr<const RememberedTrack> found = memo.get(key, [&] {
    return RememberedTrack{file, {file->track, options, bins}};
  });
  return {found, &found->used};
}

void RecordingSetup::add_spike_notes(std::vector<Note>& notes) const {
  const SpikeFile& file = *recorded_spikes_;
  std::string read =
      concat({"Read ", counted(static_cast<int>(file.bytes() / sizeof(double)), "spike"), " from ",
              options.spikes.name,
              file.is_session ? ", of " + counted(static_cast<int>(cells()), "cell") : "", "."});
  if (file.missing_rows > 0)
    read += concat({" Left out: ", counted(file.missing_rows, "row"), " without a time."});
  if (file.other_unit_rows > 0)
    read += concat({" Left out: ", counted(file.other_unit_rows, "spike"), " of other cells."});
  for (const std::string& remark : file.remarks) read += " " + remark;
  if (options.spikes.name != options.positions.name) read += file.reading.unused_sentence();
  if (maze_track.file() != nullptr) notes.front().text += " " + read;
  if (file.pooled_clusters > 0)
    notes.push_back(
        {concat({"These are the spikes of ", std::to_string(file.pooled_clusters),
                 " clusters taken together, which are no single cell. Choose one as `unit`, or all."}),
         "Analyse every cluster",
         {{"unit", kEveryCell}}});
  for (const std::string& warning : file.warnings) notes.push_back({warning});
  if (share_spanned() < 0.1)
    notes.push_back(
        {"All the spikes fall within a tenth of the path's time. Do the two files share a unit of time?"});
  if (!file.has_dates && share_beyond_the_path() > 0.5)
    notes.push_back(
        {"Most spikes fall where no position is known. Do the two files share a clock and a unit of time?"});
}

void RecordingSetup::say_what_is_simulated(std::span<Figure> figures) const {
  const bool is_path = maze_track.file() == nullptr;
  const bool are_spikes = options.spikes.name == kSimulated;
  if (!is_path && !are_spikes) return;
  const char* subject = !are_spikes ? "The path is"
                        : is_path   ? "The path and the spikes are"
                                    : "The spikes are";
  for (Figure& figure : figures)
    figure.sample += concat({figure.sample.empty() ? "" : " ", subject, " simulated."});
}

std::vector<Note> RecordingSetup::notes() const {
  const bool is_one_file = recorded_spikes_ && options.spikes.name == options.positions.name;
  std::vector<Note> notes = maze_track.notes(is_one_file ? recorded_spikes_->reading : Reading());
  if (recorded_spikes_) add_spike_notes(notes);
  if (maze_track.file() != nullptr && options.spikes.name == kSimulated)
    notes.push_back({"The path is yours, but these spikes are a model cell's."});
  const std::shared_ptr<const UsedTrack> used = track();
  if (used->outside_window + used->too_slow > 0)
    notes.push_back({concat(
        {"Left out by your settings, with their spikes: ", counted(used->outside_window, "position"),
         " outside the time window, and ", std::to_string(used->too_slow), " under the least speed."})});
  if (used->binned().samples_outside() > 0)
    notes.push_back(
        {concat({counted(used->binned().samples_outside(), "position"),
                 " lay outside the maze or inside a wall, and no map has them. Check `box` and `y_axis`."})});
  if (used->walls.crossings > 0)
    notes.push_back({concat(
        {"The path goes through a wall ", counted(used->walls.crossings, "time"),
         used->walls.is_passed ? "." : ", so the walls are out of place. Check `box` and `y_axis`."})});
  return notes;
}

FileReadings RecordingSetup::readings() const {
  FileReadings readings = maze_track.readings();
  if (recorded_spikes_)
    readings.emplace_back("Spikes, from " + options.spikes.name, recorded_spikes_->reading.choices);
  return readings;
}

RecordingScreen RecordingSetup::screen() const {
  RecordingScreen screen{.is_y_negated = options.is_y_up, .cells = {"Cell shown", "unit"}};
  if (maze_track.file() == nullptr) return screen;
  const std::vector<double>& times = maze_track.file()->track.times;
  const double seconds = times.back() - times.front();
  screen.subtitle = concat(
      {"The path of ", options.positions.name, ", which spans ",
       seconds < 120 ? fixed_text(seconds, 0) + " seconds" : fixed_text(seconds / 60, 0) + " minutes"});
  if (recorded_spikes_) {
    const SpikeFile& file = *recorded_spikes_;
    screen.chosen_cell = file.is_session ? kEveryCell : file.cells.front().name;
    if (file.names.size() > 1) (screen.cells.options = file.names).emplace_back(kEveryCell);
    const std::string whose = file.is_session ? counted(static_cast<int>(cells()), "cell")
                              : file.names.size() > 1 && file.pooled_clusters == 0
                                  ? "cell " + screen.chosen_cell
                                  : "the spikes";
    screen.subtitle += concat({", with ", whose, " of ", options.spikes.name});
  }
  screen.subtitle += has_spikes() ? "." : ". Drop its spike times here too.";
  const Point far = bins.origin + bins.side * Point{1.0 * bins.maze.width(), 1.0 * bins.maze.height()};
  const double sign = options.is_y_up ? -1 : 1;
  if (maze_track.has_walls())
    screen.walls =
        bounds_of(std::array{Point{bins.origin.x, sign * bins.origin.y}, Point{far.x, sign * far.y}});
  return screen;
}

}  // namespace wayfield::recordings
