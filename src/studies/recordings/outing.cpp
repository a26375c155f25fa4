#include "studies/recordings/outing.hpp"

#include <algorithm>

#include "base/memo.hpp"
#include "base/text.hpp"
#include "formats/maze_spec.hpp"
#include "numeric/angles.hpp"
#include "numeric/float_matrix.hpp"

namespace wayfield::recordings {
namespace {

constexpr size_t kRecordingBudget = size_t{128} << 20U;
constexpr double kSamplesPerSecond = 50;
constexpr int kMostMazeSide = 128;

template <class File, class Read>
std::shared_ptr<const File> remembered(const Document& document, const std::string& parameter, Read read) {
  static Memo<File> memo(kRecordingBudget);
  const std::string& name = document.text(parameter);
  if (!document.files.contains(name) && parameter == "positions" && !document.files.empty())
    throw OpenChoice("Spike times need the positions that were recorded with them.", parameter);
  if (!document.files.contains(name))
    throw OpenChoice(
        concat({"This needs the file ", in_quotes(name), ", which a link or a document does not carry."}),
        parameter);
  const Attachment& file = *document.files.at(name);
  std::string key = file.fingerprint;
  for (const char* setting : {"body_part", "likelihood", "frame_rate", "time_unit", "unit"}) {
    if (document.experiment().find(setting) != nullptr) key += concat({"\n", document.text(setting)});
  }
  return memo.get(key, [&] {
    try {
      return read(file.bytes, recording_options(document));
    } catch (const OpenChoice&) {
      throw;
    } catch (const InputError& error) {
      throw InputError(concat({name, ": ", error.what()}));
    }
  });
}

Bounds box_in(std::string_view text) {
  std::vector<double> numbers;
  for (const std::string& part : split(text, ',')) numbers.push_back(parse_number(part).value_or(kNoValue));
  if (numbers.size() != 4 || !(numbers[0] < numbers[2]) || !(numbers[1] < numbers[3]) ||
      numbers[2] - numbers[0] > 1e18 || numbers[3] - numbers[1] > 1e18)
    throw InputError(
        concat({"box is fit, or the least x and y and then the greatest, such as 0,0,100,100; not ",
                in_quotes(text), "."}));
  return {{numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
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

}  // namespace

std::vector<Parameter> path_parameters() {
  return {
      {"positions",
       "Positions",
       "A table of t, x and y, or a DeepLabCut file; or a simulated foraging path.",
       Kind::file,
       std::string(kSimulated),
       Source::ours,
       0,
       0,
       "",
       {{std::string(kSimulated), "Simulated"}},
       false,
       true},
      {"maze",
       "Maze",
       "The walls. Over a recorded path, a maze without any is ignored.",
       Kind::maze,
       "open-field",
       Source::ours,
       0,
       0,
       "",
       {},
       false,
       true},
      {"box", "Maze's corners",
       "Where the maze lies in the file's coordinates: least x, least y, greatest x, greatest y. fit takes "
       "the path's own extent.",
       Kind::text, "fit"},
      choice_parameter("y_axis", "The file's y axis",
                       "Down is usual for video. It decides which end of the maze is at the least y.",
                       Source::ours, {{"down", "Points down"}, {"up", "Points up"}}),
      {"body_part", "Body part",
       "Of a DeepLabCut file: PART, or INDIVIDUAL/PART. ask lists them if there are several.", Kind::text,
       "ask"},
      {"likelihood", "Likelihood cut-off", "Rows whose likelihood is below it are left out, and counted.",
       Kind::real, "0.9", Source::ours, 0, 1},
      {"frame_rate",
       "Frame rate",
       "For a file that has no times.",
       Kind::real,
       "ask",
       Source::ours,
       0.001,
       100000,
       "Hz",
       {{"ask", "Ask"}}},
      choice_parameter("time_unit", "Unit of time", "For positions and spikes whose header names none.",
                       Source::ours, {{"s", "Seconds"}, {"ms", "Milliseconds"}, {"us", "Microseconds"}}),
      {"duration", "Simulated time", "Of the foraging path, which is sampled 50 times a second.", Kind::real,
       "600", Source::ours, 1, 36000, "s"},
      {"size", "Simulated size", "The maze's longer side.", Kind::real, "100", Source::ours, 10, 10000, "cm"},
      {"speed", "Simulated speed", "Of the foraging animal.", Kind::real, "25", Source::ours, 1, 200, "cm/s"},
      seed_parameter()};
}

Parameter population_parameter() {
  std::vector<Word> words;
  for (const auto& [name, label] : population_kinds())
    words.push_back(
        {std::string(name), std::string(label), series_ink(static_cast<int>(words.size() + 2) % 11)});
  Parameter population = choice_parameter("population", "Model cells",
                                          "The first eight change smoothly with position. The rest are the "
                                          "bases of maze-learning, which are constant within a square.",
                                          Source::ours, words);
  population.is_prominent = true;
  return population;
}

std::vector<Parameter> tuning_parameters() {
  return {{"peak_rate", "Peak rate", "Of a model cell.", Kind::real, "15", Source::ours, 0.1, 200, "Hz"},
          {"background_rate", "Background rate", "Added everywhere.", Kind::real, "0.1", Source::ours, 0, 50,
           "Hz"},
          {"field_width", "Field width",
           "A place field's standard deviation, as a share of the maze's longer side.", Kind::real, "0.12",
           Source::ours, 0.01, 1},
          {"grid_spacing", "Grid spacing", "Of the grid kind, as a share of that side.", Kind::real, "0.4",
           Source::ours, 0.05, 2},
          {"centre_x", "First centre, x",
           "Where the first cell's field lies, as a share of that side. The others are random.", Kind::real,
           "0.45", Source::ours, 0, 1},
          {"centre_y", "First centre, y", "Likewise.", Kind::real, "0.35", Source::ours, 0, 1}};
}

RecordingOptions recording_options(const Document& document) {
  const auto answer = [&](const char* name) {
    return document.experiment().find(name) == nullptr || document.text(name) == "ask" ? ""
                                                                                       : document.text(name);
  };
  RecordingOptions options{answer("body_part"), document.number("likelihood"),
                           parse_number(document.text("frame_rate"))};
  if (document.text("time_unit") != "s")
    options.seconds_per_unit = document.text("time_unit") == "ms" ? 1e-3 : 1e-6;
  options.unit = answer("unit");
  return options;
}

std::shared_ptr<const PositionFile> positions_in(const Document& document) {
  return remembered<PositionFile>(document, "positions", read_positions);
}

std::shared_ptr<const SpikeFile> spikes_in(const Document& document) {
  return remembered<SpikeFile>(document, "spikes", read_spikes);
}

Outing::Outing(const Document& document)
    : document_(document),
      squares_{document.maze("maze")},
      has_walls_(squares_.maze.wall_lines().size() >
                 GridMaze(squares_.maze.width(), squares_.maze.height()).wall_lines().size()) {
  GridMaze& maze = squares_.maze;
  if (std::max(maze.width(), maze.height()) > kMostMazeSide)
    throw InputError("The maze is too large: an analysis takes up to 128 squares a side.");
  if (std::ssize(maze.squares_with(GridMaze::Mark::blocked)) == maze.area())
    throw InputError("The maze has no floor.");
  if (document.text("y_axis") == "up") maze = upside_down(maze);
  if (document.text("positions") == kSimulated) {
    squares_.side = document.number("size") / std::max(maze.width(), maze.height());
    return;
  }
  recorded_ = positions_in(document);
  const Bounds box =
      document.text("box") == "fit" ? bounds_of(recorded_->track.places) : box_in(document.text("box"));
  const Point size = box.most - box.least;
  const double longer = std::max(size.x, size.y);
  if (longer < 1e-12) throw InputError(concat({document.text("positions"), ": the animal never moves."}));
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

std::shared_ptr<const PositionFile> Outing::path() const {
  if (recorded_) return recorded_;
  static Memo<PositionFile> memo(kRecordingBudget / 2);
  std::string key = write_maze_spec(squares_.maze);
  for (const char* name : {"duration", "size", "speed", "seed"}) key += concat({" ", document_.text(name)});
  return memo.get(key, [&] {
    Random random(document_.seed(), 0, Purpose::actions);
    PositionFile made{forage(squares_.maze, document_.number("speed") / squares_.side,
                             document_.number("duration"), kSamplesPerSecond, random)};
    for (Point& place : made.track.places) place = squares_.side * place;
    return made;
  });
}

std::string Outing::unit_suffix() const {
  const std::string unit = recorded_ ? recorded_->length_unit : "cm";
  return unit.empty() ? "" : concat({" (", unit, ")"});
}

std::vector<Note> Outing::notes() const {
  if (!recorded_) return {};
  std::vector<std::string> left_out;
  for (const auto& [count, cause] : {std::pair{recorded_->missing_rows, " without a time or position"},
                                     {recorded_->unlikely_rows, " under the likelihood cut-off"},
                                     {recorded_->repeated_rows, " at the time of the row before"},
                                     {recorded_->comment_rows, " of comment"}}) {
    if (count > 0) left_out.push_back(counted(count, "row") + cause);
  }
  std::vector<Note> notes;
  if (!left_out.empty())
    notes.push_back({concat({"Left out of ", document_.text("positions"), ": ", join(left_out, ", "), "."})});
  if (recorded_->strays > 0) {
    const Point stray = recorded_->track.places[recorded_->first_stray];
    notes.push_back({concat(
        {"Far from the rest of the path: ", counted(recorded_->strays, "position"), ", the first at ",
         exact_text(recorded_->track.times[recorded_->first_stray]), " s (", exact_text(stray.x), ", ",
         exact_text(stray.y),
         "). If the tracker marks lost frames so, these results are wrong: replace them with NaN."})});
  }
  if (recorded_->track.interval() >= 5)
    notes.push_back({"The samples are 5 s or more apart. If the times are not in seconds, set time_unit."});
  if (is_misshapen_)
    notes.push_back(
        {"The path and the maze differ in shape, so the walls may be in the wrong place. Set box to the "
         "maze's corners."});
  return notes;
}

std::unique_ptr<Population> Outing::population(std::string_view kind, int cells) const {
  return make_population(squares_.maze,
                         {kind,
                          cells,
                          document_.number("field_width"),
                          document_.number("grid_spacing"),
                          {document_.number("centre_x"), document_.number("centre_y")}},
                         Random(document_.seed(), 0, Purpose::neurons));
}

void Outing::drive(const Population& population,
                   const std::function<void(size_t, const float*)>& visit) const {
  const std::shared_ptr<const PositionFile> file = path();
  const std::vector<Point>& places = file->track.places;
  const auto peak = static_cast<float>(document_.number("peak_rate"));
  const auto background = static_cast<float>(document_.number("background_rate"));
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

std::vector<std::vector<double>> Outing::spikes(const Population& population, uint64_t stream,
                                                std::optional<int> only) const {
  constexpr size_t kMostSpikes = 20'000'000;
  const std::shared_ptr<const PositionFile> file = path();
  const std::vector<double> dwells = file->track.dwell_times();
  // By time rescaling: a cell fires each time its summed rate passes another exponential draw.
  std::vector<Random> streams;
  std::vector<double> owed;
  const auto draw = [&](int cell) { return -portable::log(1 - streams[cell].uniform()); };
  for (int cell = 0; cell < population.size(); ++cell) {
    streams.emplace_back(document_.seed(), (stream << 16U) + cell, Purpose::noise);
    owed.push_back(draw(cell));
  }
  std::vector<std::vector<double>> times(population.size());
  size_t total = 0;
  drive(population, [&](size_t sample, const float* rates) {
    for (int cell = only.value_or(0); cell < (only ? *only + 1 : population.size()); ++cell) {
      for (owed[cell] -= rates[cell] * dwells[sample]; owed[cell] < 0; owed[cell] += draw(cell)) {
        // A sample stands for the half interval either side of it.
        times[cell].push_back(file->track.times[sample] + dwells[sample] / 2 + owed[cell] / rates[cell]);
        if (++total > kMostSpikes)
          throw InputError(
              "That makes over 20 million spikes. Use fewer cells or lower rates, or check time_unit.");
      }
    }
  });
  return times;
}

std::vector<Point> thinned(std::span<const Point> places) {
  constexpr size_t kMostShown = 4000;
  std::vector<Point> kept;
  for (size_t i = 0; i < places.size(); i += places.size() / kMostShown + 1) kept.push_back(places[i]);
  return kept;
}

}  // namespace wayfield::recordings
