#include "studies/recordings/maze_track.hpp"

#include "base/memo.hpp"
#include "formats/maze_spec.hpp"
#include "maze_experiments/behaviour_files.hpp"
#include "numeric/angles.hpp"
#include "numeric/float_matrix.hpp"

namespace wayfield::recordings {
namespace {

constexpr size_t kRecordingBudget = size_t{128} << 20U;
constexpr double kSamplesPerSecond = 50;

constexpr int kMostMazeSide = 128;

template <class File, class Read>
std::shared_ptr<const File> remembered(const FileChoice& given, const char* parameter,
                                       const RecordingOptions& reading, Read read,
                                       std::string_view other_file = "") {
  static Memo<File> memo(kRecordingBudget);
  const Attachment& file = attachment_of(given, parameter);
  const std::vector numbers{reading.least_likelihood, reading.frame_rate.value_or(0),
                            reading.seconds_per_unit.value_or(0), reading.spike_rate.value_or(0),
                            reading.radians_per_unit.value_or(0)};
  const std::array names{given.name,
                         reading.body_part,
                         reading.unit,
                         reading.time_column,
                         reading.x_column,
                         reading.y_column,
                         reading.track,
                         reading.lost,
                         reading.rear_part,
                         reading.heading_column,
                         reading.spike_time_column,
                         reading.cell_column};
  return memo.get(concat({file.fingerprint, other_file, Hash().add(numbers).hex(), join(names, "\n")}),
                  [&] { return naming_file(given.name, [&] { return read(file.files); }); });
}

// A simulated animal faces the way that it is about to go.
std::vector<double> directions_of_travel(std::span<const Point> places) {
  std::vector<double> headings;
  for (size_t i = 0; i < places.size(); ++i) {
    const bool moves = i + 1 < places.size() && places[i + 1] != places[i];
    headings.push_back(moves ? angle_of(places[i + 1] - places[i]) : i > 0 ? headings.back() : 0);
  }
  return headings;
}

GridMaze upside_down(const GridMaze& maze) {
  GridMaze flipped(maze.width(), maze.height());
  for (int index = 0; index < maze.area(); ++index) {
    const Square square = maze.square_at(index);
    const Square mirror{square.x, maze.height() - 1 - square.y};
    flipped.set(mirror, GridMaze::Mark::blocked, !maze.is_open(square));
    flipped.set_wall(mirror, Direction::east, maze.has_wall(square, Direction::east));
    flipped.set_wall(mirror, Direction::south, maze.has_wall(square, Direction::north));
  }
  return flipped;
}

std::shared_ptr<const PositionFile> positions_in(const TrackOptions& options) {
  if (!options.positions.file && options.spikes.file)
    throw OpenChoice("Spike times need the positions that were recorded with them.", "positions");
  return remembered<PositionFile>(
      options.positions, "positions", options.reading,
      [&](std::span<const Dataset> files) { return read_positions(files.front(), options.reading); });
}

}  // namespace

std::shared_ptr<const SpikeFile> spikes_in(const TrackOptions& options) {
  const std::shared_ptr<const Attachment>& clusters = options.clusters.file;
  if (!clusters && options.clusters.name != "auto" && options.clusters.name != "none")
    attachment_of(options.clusters, "clusters");
  const auto read = [&](std::span<const Dataset> files) {
    return read_spikes(files, options.reading, clusters ? &clusters->files.front() : nullptr);
  };
  return remembered<SpikeFile>(options.spikes, "spikes", options.reading, read,
                               options.clusters.name + (clusters ? clusters->fingerprint : ""));
}

MazeTrack::MazeTrack(const TrackOptions& options)
    : options_(options),
      squares_{read_maze_spec(options.maze)},
      has_walls_(squares_.maze.wall_lines().size() >
                 GridMaze(squares_.maze.width(), squares_.maze.height()).wall_lines().size()) {
  GridMaze& maze = squares_.maze;
  if (std::max(maze.width(), maze.height()) > kMostMazeSide)
    throw InputError("The maze is too large: an analysis takes up to 128 squares a side.");
  if (std::ssize(maze.squares_with(GridMaze::Mark::blocked)) == maze.area())
    throw InputError("The maze has no floor.");
  if (options.is_y_up) maze = upside_down(maze);
  if (options.positions.name == kSimulated) {
    squares_.side = options.size / std::max(maze.width(), maze.height());
    return;
  }
  recorded_ = positions_in(options);
  const Bounds box =
      options.box == kFittedBox ? bounds_of(recorded_->track.places) : read_box(options.box, kFittedBox);
  const Point size = box.most - box.least;
  const double longer = std::max(size.x, size.y);
  if (longer < 1e-12) throw InputError(concat({options.positions.name, ": the animal never moves."}));
  if (!has_walls_) {
    const auto squares = [&](double extent) {
      return std::max(1, static_cast<int>(std::ceil(20 * extent / longer - 1e-9)));
    };
    maze = GridMaze(squares(size.x), squares(size.y));
  }
  const Point per_square{size.x / maze.width(), size.y / maze.height()};
  squares_.side = std::max(per_square.x, per_square.y);
  squares_.origin =
      blend(box.least, box.most, 0.5) - squares_.side / 2 * Point{1.0 * maze.width(), 1.0 * maze.height()};
  is_misshapen_ = has_walls_ && std::min(per_square.x, per_square.y) < 0.9 * squares_.side;
}

std::shared_ptr<const PositionFile> MazeTrack::path() const {
  if (recorded_) return recorded_;
  static Memo<PositionFile> memo(kRecordingBudget / 2);
  const std::vector numbers{options_.duration, options_.size, options_.speed};
  const std::string key = Hash().add(numbers).add(options_.seed).hex() + write_maze_spec(squares_.maze);
  return memo.get(key, [&] {
    Random random(options_.seed, 0, Purpose::actions);
    PositionFile made{
        forage(squares_.maze, options_.speed / squares_.side, options_.duration, kSamplesPerSecond, random)};
    for (Point& place : made.track.places) place = squares_.side * place;
    made.track.headings = directions_of_travel(made.track.places);
    return made;
  });
}

FileReadings MazeTrack::readings() const {
  if (!recorded_) return {};
  return {{"Positions, from " + options_.positions.name, recorded_->reading.choices}};
}

std::string MazeTrack::unit_suffix() const { return unit().empty() ? "" : concat({" (", unit(), ")"}); }

std::vector<Note> MazeTrack::notes(const Reading& of_spikes) const {
  if (!recorded_) {
    if (options_.speed / kSamplesPerSecond <= kLongestForagingStep * squares_.side) return {};
    return {
        {"At this speed and size the simulated animal often turns at a wall between two samples, so the "
         "sampled path is shorter and slower than the one that it ran."}};
  }
  std::vector<std::string> left_out;
  for (const auto& [count, cause] : {std::pair{recorded_->missing_rows, " without a time or position"},
                                     {recorded_->unlikely_rows, " under the likelihood cut-off"},
                                     {recorded_->marked_rows, " with a tracker's mark for a lost frame"},
                                     {recorded_->unlit_rows, " in which neither light has a position"},
                                     {recorded_->jumping_rows, " that jumped away and back"},
                                     {recorded_->other_track_rows, " of other tracks"},
                                     {recorded_->repeated_rows, " at the time of the row before"},
                                     {recorded_->comment_rows, " of comment"}}) {
    if (count > 0) left_out.push_back(counted(count, "row") + cause);
  }
  std::string read = concat({"Read ", counted(static_cast<int>(recorded_->track.times.size()), "position"),
                             " from ", options_.positions.name, ": ", recorded_->columns, "."});
  for (const std::string& remark : recorded_->remarks) read += " " + remark;
  if (!recorded_->heading_source.empty())
    read += concat({" The head's direction ", recorded_->heading_source, "."});
  if (!left_out.empty())
    read += concat({" Left out of ", options_.positions.name, ": ", join(left_out, ", "), "."});
  std::vector<Note> notes{{read + recorded_->reading.unused_sentence(of_spikes)}};
  if (recorded_->strays > 0) {
    const Point stray = recorded_->track.places[recorded_->first_stray];
    notes.push_back({concat(
        {"Far from the rest of the path: ", counted(recorded_->strays, "position"), ", the first at ",
         exact_text(recorded_->track.times[recorded_->first_stray]), " s (", exact_text(stray.x), ", ",
         exact_text(stray.y),
         "). If the tracker marks lost frames so, these results are wrong: set `lost` to its mark."})});
  }
  if (recorded_->lasting_jumps > 0)
    notes.push_back({concat({"The path has ", counted(recorded_->lasting_jumps, "jump"),
                             " too fast for an animal, after which it does not soon come back. Those "
                             "positions are kept: check that the tracker did not follow something else."})});
  if (has_walls_ && options_.box == kFittedBox && !is_misshapen_)
    notes.push_back(
        {"The maze is stretched over the path, so if the animal missed an edge of it, the walls are out of "
         "place. Drag them on the page, or set `box`."});
  if (recorded_->track.interval() >= 5)
    notes.push_back({"The samples are 5 s or more apart. If the times are not in seconds, set `time_unit`."});
  if (is_misshapen_)
    notes.push_back(
        {"The path and the maze differ in shape, so the walls may be in the wrong place. Set `box`."});
  return notes;
}

std::unique_ptr<Population> MazeTrack::population(int kind, int cells) const {
  PopulationDefinition definition = options_.tuning;
  definition.kind = kind;
  definition.cells = cells;
  return make_population(squares_.maze, definition, Random(options_.seed, 0, Purpose::neurons));
}

void MazeTrack::drive(const Population& population,
                      const std::function<void(size_t, const float*)>& visit) const {
  const std::shared_ptr<const PositionFile> file = path();
  const std::vector<Point>& places = file->track.places;
  const auto peak = static_cast<float>(options_.peak_rate);
  const auto background = static_cast<float>(options_.background_rate);
  const Point far{squares_.maze.width() - 1e-9, squares_.maze.height() - 1e-9};
  FloatVector rates(padded_length(population.size()));
  Point heading{1, 0};
  for (size_t i = 0; i < places.size(); ++i) {
    if (i + 1 < places.size() && length(places[i + 1] - places[i]) > 0)
      heading = unit_along(places[i + 1] - places[i]);
    const Point place = (1 / squares_.side) * (places[i] - squares_.origin);
    population.respond({std::clamp(place.x, 0.0, far.x), std::clamp(place.y, 0.0, far.y)}, heading,
                       rates.data());
    for (int cell = 0; cell < population.size(); ++cell) rates[cell] = background + peak * rates[cell];
    visit(i, rates.data());
  }
}

std::vector<std::vector<double>> MazeTrack::spikes(const Population& population, uint64_t stream,
                                                   std::optional<int> only) const {
  constexpr size_t kMostSpikes = 20'000'000;
  const std::shared_ptr<const PositionFile> file = path();
  const std::vector<Track::Span> spans = file->track.spans();
  // By time rescaling: a cell fires each time its summed rate passes another exponential draw.
  std::vector<Random> streams;
  std::vector<double> owed;
  const auto draw = [&](int cell) { return -portable::log(1 - streams[cell].uniform()); };
  for (int cell = 0; cell < population.size(); ++cell) {
    streams.emplace_back(options_.seed, (stream << 16U) + cell, Purpose::noise);
    owed.push_back(draw(cell));
  }
  std::vector<std::vector<double>> times(population.size());
  size_t total = 0;
  drive(population, [&](size_t sample, const float* rates) {
    for (int cell = only.value_or(0); cell < (only ? *only + 1 : population.size()); ++cell) {
      for (owed[cell] -= rates[cell] * spans[sample].seconds; owed[cell] < 0; owed[cell] += draw(cell)) {
        times[cell].push_back(file->track.times[sample] + spans[sample].after + owed[cell] / rates[cell]);
        if (++total > kMostSpikes)
          throw InputError(
              "That makes over 20 million spikes. Use fewer cells or lower rates, or check time_unit.");
      }
    }
  });
  return times;
}

}  // namespace wayfield::recordings
